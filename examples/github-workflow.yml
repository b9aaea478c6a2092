# Copy this to .github/workflows/euler-oracle.yml, and fill in the two lines marked FILL IN.
# In GitHub Actions, euler-oracle annotates each finding and writes the step summary by itself.
name: Eulerian tours

on: [push, pull_request]

permissions:
  contents: read

env:
  # FILL IN: git+https://HOST/OWNER/euler-oracle@COMMIT, or a path in your repository such as ./vendor/euler-oracle.
  # It is not on PyPI. Pin a commit, so that new cases arrive only when you ask for them.
  EULER_ORACLE_SOURCE: ""

jobs:
  conformance:
    runs-on: ubuntu-latest
    timeout-minutes: 15
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-python@v5
        with:
          python-version: "3.11"

      - name: Install euler-oracle
        run: python -m pip install "${EULER_ORACLE_SOURCE:?Set it at the top of this workflow}"

      # Build or install your own code here.

      - name: Check
        # FILL IN: in place of mine.py:tour, your function, or `-- ./program` for any other language.
        run: >-
          euler-oracle check
          --html euler-reports/report.html
          --junit euler-reports/junit.xml
          --json euler-reports/report.json
          mine.py:tour

      - name: Keep the reports and the failing graphs
        if: ${{ !cancelled() }}
        uses: actions/upload-artifact@v4
        with:
          name: euler-oracle
          path: |
            euler-reports/
            .euler-oracle/
          include-hidden-files: true
