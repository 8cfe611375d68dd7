# Copy this to .github/workflows/ltac.yml, and set the three variables.
name: Ltac conformance

on: [push, pull_request]

permissions:
  contents: read

env:
  # The GitHub repository, as OWNER/NAME, and the tag or commit to take ltac-oracle from.
  ORACLE_REPOSITORY: ${{ vars.LTAC_ORACLE_REPOSITORY }}
  ORACLE_REF: main
  # The command that starts your implementation.
  SUBJECT: ./my-ltac

jobs:
  conformance:
    runs-on: ubuntu-latest
    container: debian:12
    timeout-minutes: 30
    steps:
      - name: Check that the oracle's repository is set
        run: test -n "$ORACLE_REPOSITORY"
      - uses: actions/checkout@v6
      - uses: actions/checkout@v6
        with:
          repository: ${{ env.ORACLE_REPOSITORY }}
          ref: ${{ env.ORACLE_REF }}
          path: ltac-oracle

      - name: Build ltac-oracle
        run: |
          ltac-oracle/ci/build.sh
          echo "$PWD/ltac-oracle/build/release" >> "$GITHUB_PATH"

      - name: Build your implementation
        # The container has only what ltac-oracle needs. Add your own compiler here.
        run: |
          apt-get update
          apt-get install -y --no-install-recommends make
          make

      - name: Run the recorded cases
        run: |
          touch known-failures.txt
          ltac-oracle conform --against "$SUBJECT" --known-failures known-failures.txt \
            --junit conformance.xml

      - name: Fuzz, with other cases in each run
        if: ${{ !cancelled() }}
        run: ltac-oracle fuzz --against "$SUBJECT" --seed "$GITHUB_RUN_NUMBER" --seconds 60 --out campaign

      - uses: actions/upload-artifact@v7
        if: ${{ !cancelled() }}
        with:
          name: ltac-oracle-results
          path: |
            conformance.xml
            campaign
