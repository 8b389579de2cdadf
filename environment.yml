# conda env create -f environment.yml
# Conda supplies Python and Pango. The libraries come from pip, at their versions in uv.lock.
name: worklife
channels:
  - conda-forge
dependencies:
  - python=3.11
  - pango
  - pip
  - pip:
      - flask==3.1.3
      - fonttools==4.69.1
      - jinja2==3.1.6
      - jsonschema==4.26.0
      - matplotlib==3.11.2
      - msgspec==0.23.0
      - numpy==2.4.6
      - openpyxl==3.1.5
      - packaging==25.0
      - pandas==3.1.2
      - psutil==7.2.2
      - pyarrow==26.0.1
      - pydyf==0.13.0
      - pygments==2.21.0
      - pypdf==7.4.1
      - pypdfium2==5.15.2
      - pyyaml==6.0.5
      - ruamel.yaml==0.19.1
      - scipy==1.17.1
      - snakemake==9.27.2
      - waitress==3.0.2
      - weasyprint==70.0
      - xlsxwriter==3.3.6
      - --editable .
