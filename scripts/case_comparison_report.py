import json

from worklife.documents.plots.gap import gap_plot
from worklife.studies.experts.values import HEADINGS
from worklife.workflow.job import Job
from worklife.workflow.publish import publish


def main(job: Job) -> None:
    found = json.loads(job.input("summary").read_bytes())
    amounts = [cause["amount"] for cause in found["causes"]]
    plot = gap_plot(amounts) if len(amounts) > 1 else None
    publish(
        job, "report/case_comparison", found | {"plot": plot, "headings": HEADINGS, "all": found}
    )
