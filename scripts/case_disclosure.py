from worklife.workflow.disclose import disclose
from worklife.workflow.job import run

if __name__ == "__main__":
    run(disclose)
