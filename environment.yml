# All that building and running Adit needs, without root. See docs/install.md.
name: adit
channels:
  - conda-forge
  - nodefaults
dependencies:
  - gcc_linux-64
  - gxx_linux-64
  - cmake >=3.22
  - ninja
  - pkg-config
  - mpich
  - hdf5 >=1.10.5 mpi_*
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
