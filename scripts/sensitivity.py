from worklife.files import json_text
from worklife.studies.sensitivity import effects
from worklife.valuation.cleaned import load_cleaned
from worklife.workflow.job import Job


def main(job: Job) -> None:
    valuation = load_cleaned(job.inputs("cleaned"))
    found = effects(valuation, int(job.setting("document_date")[:4]))
    job.write("effects", json_text({"notes": valuation.caveats, **found}))
