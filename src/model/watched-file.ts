// A file that notes which of its members are read.
import type { Member, Span, TypeDeclaration } from "../syntax/ast.js";
import type { JavaFile } from "../syntax/java-file.js";
import type { Facts, FileQuestion } from "./reads.js";

const READERS_OF_A_SPAN = new Set<unknown>(["sourceOf", "mentions", "tokensOf", "parse"] satisfies (keyof JavaFile)[]);

export function nameOfMember(member: Member): string {
  return member.kind === "initializer" ? "" : member.name;
}

export function watched(file: JavaFile, facts: Facts<FileQuestion>): JavaFile {
  return new Proxy(file, {
    get(_, key) {
      const value: unknown = Reflect.get(file, key);
      if (!READERS_OF_A_SPAN.has(key) || typeof value !== "function") {
        facts.note("text");
        return value;
      }
      return (span: Span, word?: string): unknown => {
        const member = memberAround(file.unit.types, span);
        if (member) facts.note("code", nameOfMember(member));
        else facts.note("text");
        return value.call(file, span, word);
      };
    },
  });
}

function memberAround(members: TypeDeclaration["members"], span: Span): Member | undefined {
  let [low, high] = [0, members.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if ((members[middle]?.end ?? 0) < span.end) low = middle + 1;
    else high = middle;
  }
  const member = members[low];
  if (!member || member.start > span.start) return undefined;
  return member.kind === "type" ? memberAround(member.members, span) : member;
}
