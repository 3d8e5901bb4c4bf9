// npm run bench [odds] [rolls] [limits] [module]. Each part gets a process of its own.
import { execFileSync } from "node:child_process";
import { cpus } from "node:os";

const PARTS = { odds: [], rolls: [], limits: ["--max-old-space-size=256", "--expose-gc"], module: [] };

console.log(`Node ${process.version}, ${cpus().length} × ${cpus()[0].model}`);
for (const part of process.argv.length > 2 ? process.argv.slice(2) : Object.keys(PARTS)) {
  execFileSync(process.execPath, [...PARTS[part], `bench/${part}.js`], { stdio: "inherit" });
}
