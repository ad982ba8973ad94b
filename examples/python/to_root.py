"""A CFLe algorithm for `leasehold --exec`, offline or with --online: every client goes to the root."""
import json
import sys

for line in sys.stdin:
    message = json.loads(line)
    if "format" in message:
        root, leases = message["root"], []
    for request in message["requests"]:
        leases.append({"at": root, "type": 0, "start": request["time"]})
    solution = {"facilityLeases": leases, "coreEdges": [], "assignments": list(range(len(leases)))}
    print(json.dumps(solution), flush=True)
