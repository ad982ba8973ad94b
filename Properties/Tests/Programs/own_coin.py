"""Online in protocol 1, for pairs: one run in four pays three times the direct cost. With an argument it seeds its own generator."""
import json
import random
import sys

if sys.argv[1:]:
    random.seed(int(sys.argv[1]))
for line in sys.stdin:
    message = json.loads(line)
    if "format" in message:
        edges, is_dear = [], None
    for pair in message["requests"]:
        if pair["from"] != pair["to"] and is_dear is None:
            is_dear = random.random() < 0.25
        edges += [{"from": pair["from"], "to": pair["to"]}] * 2 * bool(is_dear)
    print(json.dumps({"coreEdges": edges}), flush=True)
