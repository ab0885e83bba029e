import { Readable } from "node:stream";
import { pipeline } from "node:stream/promises";
import type { ReadableStream } from "node:stream/web";
import { createGunzip } from "node:zlib";
import { extract } from "tar-stream";
import { MAX_FILE_BYTES, snapshotRole } from "../analysis/snapshot.js";
import type { Repository } from "./client.js";
import { GitHubError } from "./errors.js";

const MAX_UNPACKED_BYTES = 4 * 1024 ** 3;
const MAX_SILENCE_MS = 30_000;

/** The contents of the wanted files in a commit's tarball. Its paths and links go no further than this function. */
export async function* archiveContents(repository: Repository, sha: string): AsyncGenerator<Buffer> {
  const { client, name, signal } = repository;
  const request = { parseSuccessResponseBody: false };
  const { data } = await client.rest.repos.downloadTarballArchive({ ...name, ref: sha, request });
  const entries = extract();
  const silence = setTimeout(() => entries.destroy(new Error("timed out")), MAX_SILENCE_MS);
  const measure = async function* (chunks: AsyncIterable<Buffer>): AsyncGenerator<Buffer> {
    let unpacked = 0;
    for await (const chunk of chunks) {
      silence.refresh();
      if ((unpacked += chunk.length) > MAX_UNPACKED_BYTES) throw new Error("it is too large");
      yield chunk;
    }
  };
  const download = Readable.fromWeb(data as ReadableStream);
  try {
    const sink = entries as unknown as NodeJS.WritableStream;
    pipeline(download, createGunzip(), measure, sink, { signal }).catch((error: Error) => entries.destroy(error));
    for await (const entry of entries) {
      const { type, name: path, size = 0 } = entry.header;
      if (type === "file" && size <= MAX_FILE_BYTES && snapshotRole(path)) {
        const chunks: Buffer[] = [];
        for await (const chunk of entry) chunks.push(chunk as Buffer);
        yield Buffer.concat(chunks);
      } else entry.resume();
    }
  } catch (error) {
    signal.throwIfAborted();
    throw new GitHubError(`GitHub's archive could not be read: ${(error as Error).message}`, "transient");
  } finally {
    clearTimeout(silence);
    download.destroy();
  }
}
