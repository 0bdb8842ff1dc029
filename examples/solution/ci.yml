name: CI

on:
  push:
    branches: [{{ branch | to_json }}]
  pull_request:

jobs:
  build:
    strategy:
      matrix:
        os: [ubuntu-latest, windows-latest]
    runs-on: ${{ matrix.os }}
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-dotnet@v4
        with:
          dotnet-version: 10.0.x
      - run: dotnet build --configuration Release
      {{ if tests }}
      - run: dotnet test --configuration Release --no-build
      {{ end }}
