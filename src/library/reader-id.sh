#!/bin/sh
# Usage: reader-id.sh FILE...
# Prints a header that names the content of the files.
set -eu

printf '#define PS_READER_ID "%s"\n' "$(cat "$@" | sha256sum | cut -d ' ' -f 1)"
