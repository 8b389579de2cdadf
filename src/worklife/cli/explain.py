from argparse import Namespace

from worklife.cli.lookup import basis_of, worker_from_options
from worklife.workers.explain import explain


def run(options: Namespace) -> None:
    worker, basis = worker_from_options(options), basis_of(options)
    basis.check(worker)
    print("\n".join(explain(basis.valuation, worker, options.model)))
