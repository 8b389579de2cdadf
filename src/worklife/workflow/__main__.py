import gc
import sys

# A job is short, and most of what it makes is its libraries, which stay to the end.
gc.set_threshold(200_000)

from worklife.files import read_json  # noqa: E402
from worklife.workflow.job import order_of, run  # noqa: E402

if "pdf" in read_json(order_of(sys.argv[1]))["makes"]:
    from worklife.documents.pdfs import press

    press.started()
run(sys.argv[1])
