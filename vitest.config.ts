import { availableParallelism } from "node:os";
import { configDefaults, defineConfig } from "vitest/config";
import { BUILD, importFromBuild } from "./test/support/build.ts";

export default defineConfig({
  plugins: [importFromBuild],
  server: { watch: { ignored: [`${BUILD}/**`] } },
  test: {
    include: ["test/**/*.test.ts"],
    tags: [{ name: "slow", description: "Monte Carlo studies, shared tests on Redis, long browser and survival runs" }],
    globalSetup: "test/support/global-setup.ts",
    env: { TEST_BUILD: BUILD },
    server: { deps: { external: [/\/\.test-build-\d+\//] } },
    forceRerunTriggers: [...configDefaults.forceRerunTriggers, "**/src/**"],
    // By default one core is left free, which on two would run the files one by one, though many mostly wait.
    maxWorkers: availableParallelism(),
    // Loading and warming the numerical code for each file anew would add a minute.
    isolate: false,
    testTimeout: 60_000,
    hookTimeout: 60_000,
  },
});
