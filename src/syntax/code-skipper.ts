import type { Code } from "./ast.js";
import { JavaSyntaxError, PRIMITIVE_TYPES, type Scanner } from "./scanner.js";

/** Brackets and declarations may nest this deep. Real code stays below 40. */
export const MAX_NESTING = 200;

/** What the outline learns of code without parsing it. */
export interface OutlineNotes {
  /** The simple names that the file's types, local and anonymous ones too, extend or implement. */
  readonly supertypeNames: Set<string>;
  /** Code with tokens that rarely stand side by side in Java. The parser decides whether it is broken. */
  readonly suspects: Code[];
}

interface OpenBracket {
  readonly closer: string;
  readonly start: number;
  /** `header`: the parentheses of a statement or an annotation. `group`: maybe of a cast. `values`: an array initializer. */
  readonly role: "header" | "group" | "values" | "anonymousClass" | "plain";
  /** The class that the parentheses are the constructor arguments of. */
  readonly instantiated: string | undefined;
}

const HEADER_KEYWORDS = new Set(["if", "for", "while", "try", "switch", "synchronized", "catch"]);
const NEEDS_OPERAND = new Set([..."=+-*/%&|^!~.?,([<", "new", "throw", "instanceof", "case"]);
const CANNOT_OPEN_OPERAND = new Set([...";),}]=.*/%?"]);
const VALID_PAIRS = new Set(["()", "(;", "[]", ",}", "?,", "<?", ",?", ".."]);
const NEVER_AFTER_OPERAND = new Set([
  ...PRIMITIVE_TYPES,
  ...HEADER_KEYWORDS,
  ..."return throw break continue do else new this super final case public private protected <literal>".split(" "),
]);

/** Passes over code by matching brackets, a hundred times faster than parsing it. */
export class CodeSkipper {
  private open: OpenBracket[] = [];
  private previous = "";
  /** Whether the previous token ends an operand, so that an operator or a separator has to follow. */
  private afterOperand = false;
  private isSuspect = false;
  private declaresTypes = false;
  private declaresNewMembers = false;
  private atAnonymousClass = false;
  private inAnnotationName = false;
  private inTypeHeader = false;
  /** Between `new` and the arguments: the depth in type arguments, else -1. */
  private creationDepth = -1;
  private instantiated: string | undefined;

  constructor(
    private readonly scanner: Scanner,
    private readonly notes: OutlineNotes,
  ) {}

  /** Skips a bracketed block or argument list, or an initializer up to the `,` or `;` that ends it. */
  skip(form: Code["form"]): Code {
    const { scanner } = this;
    const { start } = scanner;
    this.open = [];
    this.previous = form === "initializer" ? "=" : "";
    this.afterOperand = this.isSuspect = this.declaresTypes = this.inAnnotationName = this.inTypeHeader = false;
    this.declaresNewMembers = false;
    this.creationDepth = -1;
    if (form === "initializer") {
      if (this.atInitializerEnd()) scanner.fail("a value");
      while (this.open.length > 0 || !this.atInitializerEnd()) this.step();
      if (!this.afterOperand && !"})+-".includes(this.previous)) this.isSuspect = true;
    } else {
      do this.step();
      while (this.open.length > 0);
    }
    const { declaresTypes, declaresNewMembers } = this;
    const code = { form, start, end: scanner.previousEnd, declaresTypes, declaresNewMembers };
    if (this.isSuspect) this.notes.suspects.push(code);
    return code;
  }

  /** A comma may also stand in type arguments, where no declarator list follows it. */
  private atInitializerEnd(): boolean {
    const { scanner } = this;
    if (!scanner.at(",")) return scanner.at(";");
    const mark = scanner.previousEnd;
    while (scanner.accept(",") && scanner.accept("<name>")) while (scanner.accept("[")) scanner.accept("]");
    const declaratorsFollow = scanner.at("=") || scanner.at(";");
    scanner.rewind(mark);
    return declaratorsFollow;
  }

  private step(): void {
    const { scanner } = this;
    const { token } = scanner;
    if (!this.isSuspect) this.isSuspect = this.looksMisplaced(token);
    if (
      (this.previous === "{" || this.previous === "}") &&
      token !== "}" &&
      this.open.at(-1)?.role === "anonymousClass"
    ) {
      this.declaresNewMembers ||= !scanner.text.startsWith("@Override", scanner.start);
    }
    let endsOperand = false;
    switch (token) {
      case "<name>":
        endsOperand =
          !this.inAnnotationName && !this.inTypeHeader && !scanner.atWord("yield") && !scanner.atWord("when");
        this.noteName();
        break;
      case "<literal>":
      case "this":
        endsOperand = true;
        break;
      case "(":
      case "[":
      case "{":
        this.openBracket(token);
        break;
      case ")":
      case "]":
      case "}":
      case "<end>":
        return this.closeBracket();
      case "new":
        this.creationDepth = this.previous === ":" && scanner.text[scanner.previousEnd - 2] === ":" ? -1 : 0;
        endsOperand = this.creationDepth < 0;
        break;
      case "<":
      case ">":
        if (this.creationDepth >= 0) this.creationDepth += token === "<" ? 1 : -1;
        break;
      case "class":
      case "interface":
      case "enum":
        endsOperand = this.previous === ".";
        if (!endsOperand) this.inTypeHeader = this.declaresTypes = this.declaresNewMembers = true;
        break;
    }
    this.inAnnotationName = token === "@" || (this.inAnnotationName && (token === "." || "@.".includes(this.previous)));
    this.previous = token;
    this.afterOperand = endsOperand;
    scanner.next();
  }

  private noteName(): void {
    const { scanner } = this;
    if (this.inTypeHeader) this.notes.supertypeNames.add(scanner.image);
    else if (this.creationDepth === 0) this.instantiated = scanner.image;
    else if (scanner.atWord("record") && scanner.peek() === "<name>")
      this.inTypeHeader = this.declaresTypes = this.declaresNewMembers = true;
  }

  private openBracket(token: string): void {
    const { open, previous, scanner } = this;
    if (open.length >= MAX_NESTING) throw new JavaSyntaxError(`nested more than ${MAX_NESTING} deep`, scanner.start);
    let role: OpenBracket["role"] = "plain";
    if (token === "(" && (this.inAnnotationName || HEADER_KEYWORDS.has(previous))) role = "header";
    else if (
      token === "(" &&
      previous !== "<name>" &&
      previous !== "this" &&
      previous !== "super" &&
      this.creationDepth !== 0
    )
      role = "group";
    if (token === "{") {
      const inValues = open.at(-1)?.role === "values" && (previous === "," || previous === "{");
      if (inValues || previous === "=" || previous === "]" || previous === "(") role = "values";
      if (this.atAnonymousClass) role = "anonymousClass";
      this.inTypeHeader = this.atAnonymousClass = false;
    }
    const endsCreation = this.creationDepth === 0 && !(token === "(" && this.inAnnotationName);
    const instantiated = endsCreation && token === "(" ? this.instantiated : undefined;
    if (endsCreation) this.creationDepth = -1;
    open.push({ closer: token === "(" ? ")" : token === "[" ? "]" : "}", start: scanner.start, role, instantiated });
  }

  private closeBracket(): void {
    const { scanner } = this;
    const bracket = this.open.pop();
    if (!bracket) return scanner.fail("';'");
    this.previous = scanner.token;
    if (scanner.at("<end>"))
      throw new JavaSyntaxError(`'${scanner.text[bracket.start]}' is never closed`, bracket.start);
    scanner.expect(bracket.closer);
    this.inAnnotationName = false;
    this.afterOperand = bracket.closer !== "}" && bracket.role === "plain";
    if (bracket.instantiated !== undefined && scanner.at("{")) {
      this.declaresTypes = this.atAnonymousClass = true;
      this.notes.supertypeNames.add(bracket.instantiated);
    }
  }

  private looksMisplaced(token: string): boolean {
    const { previous, scanner } = this;
    if (!this.afterOperand) {
      if (token === ";" && this.inPlainParentheses()) return true;
      if (HEADER_KEYWORDS.has(previous)) return token !== "(" && previous !== "try" && previous !== "synchronized";
      if (!CANNOT_OPEN_OPERAND.has(token) || !NEEDS_OPERAND.has(previous)) return false;
      const touches = scanner.start === scanner.previousEnd;
      const afterIncrement = "+-".includes(previous) && scanner.text[scanner.previousEnd - 2] === previous;
      return !afterIncrement && !VALID_PAIRS.has(previous + token) && !(touches && token === "=" && previous !== "(");
    }
    switch (token) {
      case "}":
        return this.open.at(-1)?.role !== "values";
      case ";":
        return this.inPlainParentheses();
      case "(":
        return previous === "<literal>";
      case "<name>":
        if (scanner.atWord("when")) return false;
        return (
          scanner.opensLine ||
          previous === "<literal>" ||
          previous === ")" ||
          (this.open.length === 0 && previous === "<name>")
        );
      default:
        return token.length > 1 && NEVER_AFTER_OPERAND.has(token);
    }
  }

  private inPlainParentheses(): boolean {
    const bracket = this.open.at(-1);
    return bracket !== undefined && bracket.closer !== "}" && bracket.role !== "header";
  }
}
