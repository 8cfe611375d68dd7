# A campaign split over a matrix of runners and merged at the end. Each run has its own seed.
name: Campaign

on:
  schedule:
    - cron: "17 3 * * 0"
  workflow_dispatch:

permissions:
  contents: read

jobs:
  shard:
    runs-on: ubuntu-latest
    container: debian:12
    timeout-minutes: 60
    strategy:
      fail-fast: false
      matrix:
        shard: [1, 2, 3, 4]
    steps:
      - uses: actions/checkout@v6
      - name: Fuzz
        # A finding does not fail the shard: the merge reports it.
        run: >
          ci/fuzz.sh --profile all --seed ${{ github.run_number }} --seconds 1800 --jobs "$(nproc)"
          --shard ${{ matrix.shard }}/${{ strategy.job-total }} --out shard || test $? = 1
      - uses: actions/upload-artifact@v7
        if: always()
        with:
          name: shard-${{ matrix.shard }}
          path: shard/campaign.json

  merge:
    needs: shard
    if: ${{ !cancelled() }}
    runs-on: ubuntu-latest
    container: debian:12
    timeout-minutes: 30
    steps:
      - uses: actions/checkout@v6
      - run: ci/build.sh
      - uses: actions/download-artifact@v8
        with:
          pattern: shard-*
          path: shards
      - run: build/release/ltac-oracle merge shards/* --out merged
      - run: build/release/ltac-oracle report merged
        if: ${{ !cancelled() }}
      - uses: actions/upload-artifact@v7
        if: ${{ !cancelled() }}
        with:
          name: campaign
          path: merged
