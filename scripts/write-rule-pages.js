// Writes docs/rules/ from the rules' own documentation.
import { mkdirSync, rmSync, writeFileSync } from "node:fs";
import { catalogue } from "../dist/rules/catalogue.js";
import { manualPages } from "../dist/rules/documentation.js";

const folder = new URL("../docs/rules/", import.meta.url);
rmSync(folder, { recursive: true, force: true });
mkdirSync(folder, { recursive: true });
for (const [name, text] of manualPages(catalogue)) writeFileSync(new URL(name, folder), text);
