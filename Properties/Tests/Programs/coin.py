"""Online, for pairs: goes directly, but with probability 1/ONE_IN wastes edges until it has paid RATIO times as much."""
import sys

import leasehold

ONE_IN, RATIO = int(sys.argv[1]), int(sys.argv[2])


class Coin(leasehold.Online):
    def start(self):
        self.is_dear = self.random.randrange(ONE_IN) == 0

    def serve(self, time, requests):
        for pair in requests * (RATIO - 1) * self.is_dear:
            self.solution.connect(pair.at, pair.to)


leasehold.run(Coin)
