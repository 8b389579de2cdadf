from worklife.files import json_text
from worklife.studies.sensitivity import effects
from worklife.valuation.cleaned import load_cleaned
from worklife.workflow.job import Job, run


def main(job: Job) -> None:
    valuation = load_cleaned(job.inputs("cleaned"))
    found = effects(valuation, int(job.settings["year"]))
    job.write("effects", json_text({"notes": valuation.caveats, **found}))


if __name__ == "__main__":
    run(main)
