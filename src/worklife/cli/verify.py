from argparse import Namespace

from worklife.audit.verify import verify


def run(options: Namespace) -> int:
    findings = verify(options.path, options.expect, options.recompute)
    for line in findings.remarks + findings.problems:
        print(line)
    if count := len(findings.problems):
        print(f"FAILED: {options.path} has {count} problem{'s' * (count > 1)}.")
    else:
        print(
            f"OK: {options.path} is intact{', and has the expected digest' * bool(options.expect)}."
        )
    return int(bool(findings.problems))
