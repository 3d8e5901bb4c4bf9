// The floors of the source, each list from the top down. A floor may import only from those below it.
// Places that share a floor are in a list of their own, and may not import from each other.
const FLOORS = {
  src: [
    "module.ts",
    ["cli", "foundry"],
    "index.ts",
    "amend.ts",
    "roll.ts",
    "translate.ts",
    "log",
    "present",
    "odds",
    "rules",
    "rolling",
    "advice",
    "notation",
  ],
  "src/foundry": [
    "types.d.ts",
    "api.ts",
    "self-check",
    "editor",
    "cards",
    "chat",
    "tray",
    ["contests", "requests"],
    ["game-form", "sheets"],
    "changes",
    "prompts",
    "fields",
    "stage",
    "verdicts",
    "messages",
    "dice",
    "by-hand",
    "page",
    "base",
  ],
  "src/notation": ["read.ts", "rulebook", "dialects", "parse", "print", "tree"],
};

/** Every place in these folders must be on a floor. `src/notation` also has a few files that all its floors use. */
const FULLY_LISTED = ["src", "src/foundry"];

const anyOf = (folder, places) => `^${folder}/(${places.join("|").replaceAll(".", "\\.")})(/|$)`;

/** One rule for each place, which forbids it whatever is above it or beside it. */
function rulesFor([folder, floors]) {
  return floors.flatMap((floor, depth) => {
    const notBelow = floors.slice(0, depth + 1).flat();
    return [floor].flat().map((place) => ({
      name: "imports-point-down",
      severity: "error",
      from: { path: anyOf(folder, [place]) },
      to: { path: anyOf(folder, notBelow), pathNot: anyOf(folder, [place]) },
    }));
  });
}

export default {
  forbidden: [
    ...Object.entries(FLOORS).flatMap(rulesFor),
    ...FULLY_LISTED.map((folder) => ({
      name: "place-has-no-floor",
      severity: "error",
      from: { path: `^${folder}/`, pathNot: anyOf(folder, FLOORS[folder].flat()) },
      to: {},
    })),
    { name: "no-circle", severity: "error", from: { path: "^src/" }, to: { circular: true } },
    { name: "sandbox-stands-apart", severity: "error", from: { path: "^src/" }, to: { path: "^sandbox/" } },
    { name: "sandbox-stands-apart", severity: "error", from: { path: "^sandbox/" }, to: { path: "^src/" } },
  ],
  // Imports of types count too.
  options: { tsPreCompilationDeps: true, doNotFollow: { path: "node_modules" } },
};
