import { catalogue } from "../rules/catalogue.js";
import { SETTINGS_PATH } from "../settings/choices.js";
import { type ParsedSettings, parseSettings } from "../settings/parse.js";
import { defaultSettings } from "../settings/settings.js";
import type { Repository } from "./client.js";
import { isRefusal } from "./errors.js";

/** From the default branch, so that a change cannot loosen its own review. */
export async function readSettings({ client, name }: Repository): Promise<ParsedSettings> {
  const defaults = (...problems: string[]): ParsedSettings => ({ settings: defaultSettings, problems });
  try {
    const { data } = await client.rest.repos.getContent({ ...name, path: SETTINGS_PATH });
    if (!("content" in data)) return defaults("it is not a file");
    if (data.encoding === "none") return defaults("it is larger than 1 MB");
    const ruleNames = catalogue.map((rule) => rule.name);
    return parseSettings(Buffer.from(data.content, "base64"), ruleNames);
  } catch (error) {
    if (!isRefusal(error)) throw error;
    return error.status === 404 ? defaults() : defaults(`GitHub answered ${error.status} when asked for it`);
  }
}
