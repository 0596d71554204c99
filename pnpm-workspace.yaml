packages:
  - packages/core
  - packages/terminal
  - packages/strategies/*
  - packages/replication/*
  - packages/stores/*
  - packages/editors/*
  - conformance
  - apps/*
  - bench
  - examples

# Its binary comes in a platform package, so the install script has nothing to do.
ignoredBuiltDependencies:
  - esbuild
