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

# Their install scripts have nothing to do: esbuild's binary comes in a platform package, and protobufjs only warns.
ignoredBuiltDependencies:
  - esbuild
  - protobufjs
