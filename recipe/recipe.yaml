# The program, the C++ library and the Python package, for rattler-build. See docs/install.md.
package:
  name: adit
  version: "0.3.0"

source:
  path: ..

build:
  script:
    - >-
      cmake -S . -B build-conda -G Ninja $CMAKE_ARGS -DCMAKE_INSTALL_PREFIX="$PREFIX" -DCMAKE_INSTALL_LIBDIR=lib
      -DADIT_PYTHON=ON -DPython_EXECUTABLE="$PYTHON" -DADIT_PYTHON_DIR="${SP_DIR#"$PREFIX"/}"
    - cmake --build build-conda -j "$CPU_COUNT"
    - cmake --install build-conda --strip

requirements:
  build:
    - ${{ compiler('c') }}
    - ${{ compiler('cxx') }}
    - cmake >=3.22
    - ninja
    - pkg-config
  host:
    - python
    - pybind11 >=2.10
    - mpich
    # Adit needs no parallel HDF5, and h5py is built against the serial one.
    - hdf5 * nompi_*
    - tbb-devel >=2021.6
    - libboost-devel >=1.74
    - fmt >=9.1
    - libhwy >=1.0
    - libarchive >=3.6
    - expat >=2.5
    - zlib
    - zstd
    - libutf8proc >=2.7
    - icu
    - howardhinnant_date >=3
    - xxhash >=0.8
    - tomlplusplus >=3.3
    - rapidjson
  run:
    - python

tests:
  - script:
      - adit subgraphs "$PREFIX/share/adit/examples/follows" --min-support 3 --maximal | grep "support 3"
      - python -c "import adit, sys; assert len(adit.subgraphs(sys.argv[1], top=3)) == 3" "$PREFIX/share/adit/examples/follows"

about:
  summary: Exact parallel pattern mining in attributed graphs
  license: MIT
  license_file: LICENSE
