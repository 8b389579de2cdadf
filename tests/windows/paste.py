"""Paste into cmd the commands that `worklife form` prints. Windows' Python runs this."""

import subprocess

form = ["worklife", "form", "config/cases/A&B ^ %OS%.xlsx"]
said = subprocess.check_output([*form, "--from", "config/cases/synthetic-injury.yaml"], text=True)
case, exhibit = (line.strip() for line in said.splitlines() if line.startswith("  "))
for command in (case, exhibit):
    print(command, flush=True)
    subprocess.run(command, shell=True, check=True)
