# shellcheck shell=bash
# What the scripts of ci/ share. All that it prints goes to standard error.

root=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)

say() { printf '%s\n' "$*" >&2; }

# The Debian packages of each job.
plugin_packages='libcoq-core-ocaml-dev ocaml-findlib'
packages_for() {
  case $1 in
    build) echo g++ cmake ninja-build libfmt-dev nlohmann-json3-dev libboost-program-options-dev ;;
    test) echo libgtest-dev libgmock-dev librapidcheck-dev libbenchmark-dev \
      python3 python3-jsonschema coq libcoq-mtac2 libcoq-stdpp "$plugin_packages" ;;
    spec) echo make coq ocaml-findlib libyojson-ocaml-dev ;;
    spec-test) echo python3 ;;
    sanitize) echo clang libclang-rt-dev llvm ;;
    lint) echo clang clang-format clang-tidy shellcheck mypy ocp-indent ;;
    package) echo dpkg-dev file git ;;
    replay) echo coq "$plugin_packages" ;;
    example) echo libgtest-dev python3 ;;
  esac
}

# The programs of each job, for systems that do not have Debian's packages.
programs_for() {
  case $1 in
    build) echo c++ cmake ninja ;;
    test) echo python3 coqtop ocamlfind ;;
    spec) echo make coqc coqchk ocamlfind ;;
    spec-test) echo python3 ;;
    sanitize) echo clang++ ;;
    lint) echo clang++ clang-format clang-tidy shellcheck mypy ocp-indent ;;
    package) echo dpkg-deb git ;;
  esac
}

install_packages() {
  local as_root=()
  if ((EUID != 0)); then
    if ! command -v sudo >/dev/null; then
      say "Missing, and there is no sudo. As root, run: apt-get install $*"
      exit 3
    fi
    as_root=(sudo)
  fi
  say "Installing${as_root[0]:+ with sudo}: $*"
  local apt=("${as_root[@]}" env DEBIAN_FRONTEND=noninteractive apt-get -qq -o DPkg::Lock::Timeout=300)
  # One broken source must not stop packages that come from another.
  "${apt[@]}" update >&2 </dev/null || true
  if ! "${apt[@]}" install --no-install-recommends "$@" >&2 </dev/null; then
    say "Could not install: $*"
    exit 3
  fi
}

# need JOB...: installs what is missing for the jobs, or else names it and exits.
need() {
  local job name missing=()
  if command -v apt-get >/dev/null && command -v dpkg-query >/dev/null; then
    for name in $(for job; do packages_for "$job"; done); do
      dpkg-query -W -f '${db:Status-Status}\n' "$name" 2>/dev/null | grep -qx installed ||
        missing+=("$name")
    done
    ((${#missing[@]} == 0)) || install_packages "${missing[@]}"
    return
  fi
  for name in $(for job; do programs_for "$job"; done); do
    command -v "$name" >/dev/null || missing+=("$name")
  done
  ((${#missing[@]} != 0)) || return 0
  say "Missing: ${missing[*]}. CMake will name the libraries that are missing."
  say "Install what Debian calls: $(for job; do packages_for "$job"; done | tr '\n' ' ')"
  exit 3
}

# configure PRESET [OPTION...]: shows CMake's output only if it fails.
configure() {
  local log
  if ! log=$(cmake -S "$root" --preset "$@" 2>&1); then
    say "$log"
    exit 3
  fi
}

# build PRESET [TARGET...]
build() {
  local preset=$1
  shift
  cmake --build "$root/build/$preset" --parallel "${CMAKE_BUILD_PARALLEL_LEVEL:-$(nproc)}" \
    --target "${@:-all}" >&2 || exit 3
}

run_tests() {
  ctest --test-dir "$root/build/$1" --parallel "$(nproc)" --output-on-failure --no-tests=error "${@:2}"
}
