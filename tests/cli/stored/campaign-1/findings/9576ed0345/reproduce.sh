#!/bin/sh
# Shows the disagreement again. Run it from where the campaign was started.
exec "${LTAC_ORACLE:-ltac-oracle}" reduce --dialect paper --mutant first-keeps-level --engines natural "$(dirname -- "$0")/reduced.v"
