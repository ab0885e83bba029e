import { readApiUrl } from "../../app/config.js";
import { ensureCreatable } from "../setup/credentials.js";
import { runManifestFlow } from "../setup/flow.js";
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
  if (!/^https?:\/\//i.test(url) || !URL.canParse(url)) {
    throw new Error(`--url must be a full address that starts with https://, not '${url}'`);
  }
  if (!/^\d+$/.test(port) || Number(port) > 65535) throw new Error(`--port takes a number up to 65535, not '${port}'`);

  const { file, installUrl } = await runManifestFlow({
    server: new URL(url),
    organization: org,
    apiUrl: readApiUrl(process.env),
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
