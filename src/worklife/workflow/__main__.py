import sys

from worklife.workflow.job import run

run(sys.argv[1])
