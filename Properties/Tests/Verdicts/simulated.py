"""The program form of `Simulated`, in either protocol. Its arguments are its folder and its description as JSON."""
import json
import os
import sys
from random import Random

FOLDER, SELF = sys.argv[1], json.loads(sys.argv[2])
IS_SEEDED, IS_ONLINE = SELF["Form"] == "ProtocolTwo", SELF["IsOnline"]

# The length of this file counts the runs of all processes.
RUNS = os.open(os.path.join(FOLDER, "runs"), os.O_WRONLY | os.O_APPEND | os.O_CREAT)


def begin(instance):
    """How many times the run pays for each request, and whether it is a faulty one."""
    os.write(RUNS, b".")
    number = os.lseek(RUNS, 0, os.SEEK_CUR)
    random = Random(instance["seed"] if IS_SEEDED else SELF["Seed"] * 1_000_003 + number)
    times = random.choice(SELF["Times"])
    if SELF["Fault"] == "None":
        return times, False
    return times, number == SELF["FaultNumber"] if SELF["FaultsOnce"] else random.randrange(SELF["FaultNumber"]) == 0


def fail(solution, point):
    open(os.path.join(FOLDER, "faulted"), "w").close()
    if SELF["Fault"] == "Crash":
        os._exit(1)
    if SELF["Fault"] == "Unreadable":
        solution["nonsense"] = 1
    solution["coreEdges"].append({"from": point, "to": point, "type": 99})


for count, line in enumerate(sys.stdin):
    message = json.loads(line)
    if IS_SEEDED and count == 0:
        print('{"protocol": 2}', flush=True)
        continue
    if "format" in message:
        instance, served = message, 0
        times, is_faulty = begin(message)
    if "format" in message or IS_SEEDED:
        solution = {"facilityLeases": [], "coreEdges": [], "assignments": []}
    for request in message["requests"]:
        time, ends = request["time"], (request["at"], instance["root"]) if "at" in request else (request["from"], request["to"])
        if "at" in request:
            solution["facilityLeases"].append({"at": ends[1], "type": 0, "start": time})
            solution["assignments"].append(served)
        if ends[0] != ends[1]:
            solution["coreEdges"] += [{"from": ends[0], "to": ends[1], "start": time}] * (times - 1)
        served += 1

    # Protocol 1 makes nothing of the reply to the line that starts an online run.
    if is_faulty and (IS_SEEDED or not IS_ONLINE or "format" not in message):
        fail(solution, instance["points"][0])
    print(json.dumps(solution), flush=True)
