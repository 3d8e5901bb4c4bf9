import { serveTable } from "./server.js";

const port = Number(process.env.PORT ?? 4173);
try {
  const { url } = await serveTable({ port });
  console.log(`The table is at ${url}`);
} catch (error) {
  console.error(`The table could not start on port ${port} (${error.code}). Set PORT to another.`);
  process.exit(1);
}
