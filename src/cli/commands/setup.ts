import { ensureCreatable } from "../setup/credentials.js";
import { runManifestFlow } from "../setup/flow.js";
import { webAddress } from "../setup/manifest.js";
import { printable } from "../terminal/printable.js";
import { print, printWarning } from "../terminal/streams.js";

export interface SetupOptions {
  readonly url?: string;
  readonly org?: string;
  readonly port?: string;
  readonly output: string;
}

export async function setup({ url, org, port = "0", output }: SetupOptions): Promise<void> {
  ensureCreatable(output);
  if (url === undefined) {
    throw new Error(
      "setup needs --url, the address at which GitHub can reach the App, such as https://initlint.example.com",
    );
  }
  if (!/^\d+$/.test(port) || Number(port) > 65535) throw new Error(`--port takes a number up to 65535, not '${port}'`);
  const { GITHUB_API_URL } = process.env;

  const { file, installUrl } = await runManifestFlow({
    server: webAddress(url, "--url"),
    organization: org,
    apiUrl: GITHUB_API_URL ? webAddress(GITHUB_API_URL, "GITHUB_API_URL").href.replace(/\/+$/, "") : undefined,
    port: Number(port),
    file: output,
    onListening: (startUrl) => print(`Open this address in your browser to register the App:\n\n  ${startUrl}\n\n`),
    onProblem: printWarning,
  });
  print(
    printable(
      `Wrote the App's credentials to ${file}. Start \`initlint serve\`, then install the App:\n\n  ${installUrl}`,
    ),
  );
}
