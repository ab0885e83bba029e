// What can be said of a library, in a file of `facts/` or under `libraries:` in the settings.
import { type ValueOf, choice, flag, list, record, text } from "./shapes.js";

const WORD = String.raw`(?:[\w$.*]|\{[\w$.*,]+\})+`;
const SIGNATURE = String.raw`[\w$]+\([\w$,\[\]]*\)`;

const typeName = text("", { pattern: `^${WORD}$`, expected: "a qualified name, such as `com.acme.Plugin`" });
const memberName = text("", {
  pattern: String.raw`^(?=.*#)(?:[\w$.*#]|\{[\w$.*,#]+\})+$`,
  expected: "a type and a member, such as `com.acme.Bus#register`",
});
const hookCall = text("", {
  pattern: String.raw`^>*${SIGNATURE}(?:\?\d+)*$`,
  expected: "a signature, such as `setText(String,int)`",
});
const parameters = text("", {
  pattern: String.raw`^\([\w$,\[\]]*\)$`,
  expected: "parameters, such as `(Context,int)`",
});
const PHASE = {
  pattern: `^(?:${SIGNATURE}|@${WORD})$`,
  expected: "a signature or an annotation, such as `start(Config)` or `@com.acme.OnStart`",
};

type Names = ReturnType<typeof list<typeof typeName>>;
const types = (about: string): Names => list(about, typeName);
const members = (about: string): Names => list(about, memberName);

const roles = record(
  {},
  {
    descriptive: types("Annotations that only describe. Any unknown one may be a cue to write fields by reflection."),
    bean: types("Annotations that have a container make the class. Its fields are filled only where they ask for it."),
    singleton: types("Annotations of a class that has one instance, which all threads share."),
    scoped: types("Annotations that give a bean a scope other than its default."),
    proxied: types("Annotations that have a container put a generated subclass in front of the bean."),
    provider: types("Annotations of a method whose result a container takes over, and injects."),
    entity: types("Annotations of a class that a mapper makes and fills, and no container injects."),
    mapped: types("Annotations of a parameter, or of its method, that have a mapper make the argument."),
    application: types("Annotations and superclasses that show a module to be an application."),
    window: types("Superclasses that show a module with a `main` method to be an application."),
    "one-thread": types("Annotations of code, and classes, that one thread uses at a time."),
    "accepts-race": types("Annotations of a field that may be computed twice."),
    immutable: types("Classes whose objects never change."),
    nullable: types("Annotations that allow null."),
    "non-null": types("Annotations that forbid null."),
    "filled-later": types("Supertypes whose objects are made empty and then filled."),
    "injected-early": types("Superclasses whose constructor injects the object."),
    "fills-nothing": types("Superclasses that write no field of a subclass."),
    input: types("Superclasses whose `read` methods give data from outside the program."),
    "block-style": types("Classes that are meant to be used with double braces."),
    disabled: types("Annotations of a test class that is not run."),
    runner: types("Annotations whose arguments name the runners or extensions of a test."),
    "plain-runner": types("Runners and extensions that fill only the fields whose injection lists them."),
    getter: types("Annotations that generate getters."),
    setter: types("Annotations that generate setters."),
    logger: types("Annotations that generate a static logger named `log`."),
    "hides-exceptions": types("Annotations that let a method throw checked exceptions without declaring them."),
    locked: types("Annotations that generate a lock around a method."),
    "empty-constructor": types("Annotations that generate a constructor without parameters."),
    "required-constructor": types("Annotations that generate a constructor for the final and non-null fields."),
    "full-constructor": types("Annotations that generate a constructor for all fields."),
    "implied-constructor": types("Annotations whose constructor is generated only if the class has no other."),
    builder: types("Annotations that generate a builder."),
    "builder-default": types("Annotations that move a field's initializer into the builder."),
    "builder-collection": types("Annotations that have a builder start a field as an empty collection."),
    "final-class": types("Annotations that make a class final."),
    "final-fields": types("Annotations that make the instance fields final."),
    "field-defaults": types("Annotations that make the instance fields final if given `makeFinal = true`."),
    "not-final": types("Annotations that exempt a class or a field from being made final."),
    "static-members": types("Annotations that make all members static."),
  },
  "What annotations and types mean.",
);

const options = record(
  {},
  {
    "final-fields": text("Makes every instance field final."),
    "empty-constructor": text("Adds a private constructor without parameters to a class with an implied one."),
    "named-parameters": text("Marks generated constructors so that a mapper can call them."),
  },
  "The keys of a processor's configuration file that change what it generates.",
);

const words = (about: string): Names => list(about, text(""));

const hints = record(
  {},
  {
    "own-components": words("The program makes a component for the framework."),
    weaving: words("Classes are changed in place, and get no proxy."),
    "injected-components": words("Something may inject every component that a framework makes."),
  },
  "Words that show, anywhere in the program, how it is set up.",
);

const subtypes = record({ of: typeName, are: types("The library's types that extend or implement it.") }, {});

const hook = record(
  {
    classes: types("The superclasses."),
    calls: list(
      "The overridable methods, in the order of the calls. `>` in front marks a call made by the inherited version of the one before. `?0` behind marks one that is not made if the first argument is null, zero, false or empty.",
      hookCall,
    ),
  },
  {
    constructors: list("The constructors that make the calls. By default, all.", parameters),
    caveat: text("The condition on which they are made, such as `if the layout sets a text`."),
  },
);

const injection = record(
  { annotations: types("They mark a field, or a method that sets fields.") },
  {
    container: flag("Whether the library fills the objects that it makes, right after their construction."),
    calls: members("Methods that fill an object which the library did not make."),
    enablers: types("Annotations, runners and extensions that have a test or a component filled."),
    statics: choice("What becomes of a static field. By default it is filled.", ["filled", "ignored"]),
    "statics-unless": list(
      "Words that show, anywhere in the program, that static fields are filled after all.",
      text(""),
    ),
    "as-parameter": flag("Whether a constructor's parameter can ask for the same."),
    targets: members("Methods that are given the object, where the call that fills it is not."),
    files: choice("The kind of file whose ids say which fields are filled.", ["fxml"]),
    "always-filled": list("The names of fields that need no id.", text("")),
    advice: text("How to have the fields filled, as a sentence."),
  },
);

const earlyInjection = record(
  { annotations: types("They mark the class.") },
  {
    given: text("An argument that the annotation needs, without spaces, such as `early=true`."),
    supertypes: types("It holds only for classes that inherit from one of these."),
  },
);

const service = record(
  {
    members: members("Methods, static fields, and constructors as `#new`."),
    on: choice(
      "Which uses count: on the object, with it as an argument, on one of its annotated fields, on an object that was made with it, or any.",
      ["self", "argument", "field", "dependent", "any"],
    ),
    early: choice("What a use that comes too early does.", ["throws", "null", "zero"]),
    needs: text("What is missing until then, such as `its context`."),
  },
  {
    from: text("The first phase in which it works.", PHASE),
    after: members("Calls after which it works. `#super` is a call of the superclass's constructor with arguments."),
    by: text("The phase whose inherited method makes such a call.", PHASE),
    advice: text("What to do instead, as a sentence."),
    except: list("Arguments, as written, with which it always works.", text("")),
  },
);

const lifecycle = record(
  {
    name: text("What a message calls such an object, such as `activity`."),
    phases: list("The methods that the library calls after construction and injection, in order.", text("", PHASE)),
  },
  {
    supertypes: types("A class has this lifecycle if it inherits from one of these."),
    marks: types("It also has it if one of these annotates it or a member."),
    kind: choice(
      "A `test` is injected only through an enabler. A `component` also works only if the library made it.",
      ["test", "component"],
    ),
    heeds: types("Annotations besides those of the phases that no other kind of test acts on."),
    endings: list("The methods that the library calls on every object before it lets go of it.", text("", PHASE)),
    "starts-at-once": flag(
      "Whether the library calls the first phase before any other code can reach an object that it made.",
    ),
    "made-once": flag("Whether constructing a second one throws."),
    "shown-by": types("Imports that show the annotation of a phase to be at hand, in the same top-level package."),
    launchers: members(
      "Calls that start the framework. Its services are missing only for an object that is made beside one.",
    ),
    services: list("What cannot be used from the start.", service),
  },
);

const sequence = record(
  {
    members: members("Methods that give null at first."),
    after: members("Calls on the same object after which they work."),
  },
  { except: list("Methods whose result, as an argument, selects a static overload of such a call.", text("")) },
);

const instantiation = record(
  {
    name: text("What a message calls such a class, such as `entity`."),
    constructors: list("One of these must exist.", parameters),
    when: text("When the library makes the object, such as `when it loads a row`."),
  },
  {
    supertypes: types("The library makes the classes that inherit from one of these."),
    marks: types("It makes those with one of these annotations."),
    calls: members("It makes those whose class literal one of these is given."),
    files: choice("It makes only those that such a file names.", ["layout", "manifest", "fxml"]),
    listed: choice("Where the program has such files, it makes only those that one names.", ["manifest"]),
    access: choice("The least access of the constructor. By default, any.", ["public", "package"]),
    "fills-fields": flag("Whether the library then sets the fields, so that an empty constructor is enough."),
    unless: types("Annotations on the class or a member that give the library another way."),
    factories: list("Words that show, anywhere in the program, that it has another way.", text("")),
    otherwise: choice("What happens without the constructor. By default it fails.", [
      "fails",
      "fails-later",
      "skips-initializers",
    ]),
    advice: text("What to do, as a sentence."),
  },
);

const call = record(
  {
    members: members("The methods, and constructors as `#new`."),
    does: choice("What they do with an argument.", [
      "logs",
      "stores",
      "publishes",
      "runs",
      "runs-later",
      "runs-on-thread",
      "rejects-null",
    ]),
  },
  {},
);

export const libraryShape = record(
  { name: text("What messages call the library.") },
  {
    sources: list("The documentation or the source code that the facts rest on.", text("")),
    tested: text("The release that the facts were run against, if any."),
    roles,
    options,
    hints,
    subtypes: list("The library's own hierarchy. What is said of a type holds for its subtypes.", subtypes),
    hooks: list("Overridable methods that a superclass's constructor calls.", hook),
    injections: list("What fills a field, and on what condition.", injection),
    "early-injections": list(
      "Annotations that have an object injected before its own constructor runs.",
      earlyInjection,
    ),
    lifecycles: list("The phases of an object's life, and from which one a service can be used.", lifecycle),
    sequences: list("Methods of the library's own objects that work only after another.", sequence),
    instantiations: list("The constructors that the library needs.", instantiation),
    "null-safe": members("Methods and constructors that are meant to be given null."),
    calls: list("What methods do with their arguments.", call),
  },
);

export type Library = ValueOf<typeof libraryShape>;
export type Role = keyof typeof roles.optional;
export type Option = keyof typeof options.optional;
export type Hint = keyof typeof hints.optional;
export type Hook = ValueOf<typeof hook>;
export type Injection = ValueOf<typeof injection>;
export type Lifecycle = ValueOf<typeof lifecycle>;
export type Service = ValueOf<typeof service>;
export type Sequence = ValueOf<typeof sequence>;
export type Instantiation = ValueOf<typeof instantiation>;
export type CallEffect = ValueOf<typeof call>["does"];
