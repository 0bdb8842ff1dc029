name: The .NET SDK
description: Installs the one version of the SDK that the lock files agree with.
runs:
  using: composite
  steps:
    - uses: actions/setup-dotnet@v5
      with:
        dotnet-version: 10.0.401
      env:
        # A folder of its own, since global.json would choose a newer SDK that the machine came with.
        DOTNET_INSTALL_DIR: ${{ runner.temp }}/dotnet
