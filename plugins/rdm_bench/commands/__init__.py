"""The command `grader bench`. Numpy is imported only once a file is to be read."""

from grader.plugin import Text, commands
from rdm_bench.commands.calibrate import calibrate
from rdm_bench.commands.reduce import reduce
from rdm_bench.commands.simulate import simulate

BENCH = commands.Group(
    "bench",
    commands=[reduce, calibrate, simulate],
    texts=Text(
        "Reduce strain-gauge readings, calibrate a dynamometer, or simulate a lab.",
        "Dépouiller des mesures d’extensométrie, étalonner un dynamomètre ou simuler un TP.",
    ),
)
