packages:
  - packages/*
onlyBuiltDependencies:
  - better-sqlite3@12.11.1
  - esbuild
# Any pnpm 10 reads the lockfile. Left to itself it would fetch the release that package.json names, which fails behind
# a registry mirror that serves no signatures.
managePackageManagerVersions: false
