# Thin wrappers over CMake's presets. Each installs the Debian packages it is missing.
PRESET ?= default
JOBS ?= $(shell nproc)
PYTHON ?= /usr/bin/python3

.PHONY: build run test lint alone verification

build:
	sh cmake/install-packages.sh build
	cmake --preset $(PRESET) -DPORTIQUE_TESTS=OFF
	cmake --build --preset $(PRESET) -j $(JOBS)

run: build
	build/portique run cases/guelma-offices.yaml

test:
	sh cmake/install-packages.sh build mpi test
	cmake --preset $(PRESET) -DPORTIQUE_TESTS=ON
	cmake --build --preset $(PRESET) -j $(JOBS)
	ctest --preset $(PRESET) -j $(JOBS)

# Needs the compile commands that `make test` leaves in build/.
lint:
	sh cmake/install-packages.sh lint
	git ls-files '*.cpp' '*.hpp' | xargs clang-format --dry-run -Werror
	git ls-files '*.py' | xargs $(PYTHON) -m flake8 --max-line-length 120
	git ls-files 'benchmarks/*.py' 'cmake/*.py' | xargs $(PYTHON) -m mypy --strict --cache-dir build/mypy
	NODE_PATH=/usr/share/nodejs eslint --format unix io/report/page
	tsc -p io/report
	sed -n 's/^  "file": "\(.*\)",*$$/\1/p' build/compile_commands.json | \
	  xargs -d '\n' -n 1 -P $(JOBS) clang-tidy -p build --quiet --extra-arg=-fno-caret-diagnostics

# Needs those compile commands too.
alone:
	$(PYTHON) cmake/compile_alone.py build $(JOBS)

verification: build
	sh cmake/install-packages.sh test
	$(PYTHON) tests/program/verification.py build/portique > build/verification.md
	mv build/verification.md docs/verification.md
