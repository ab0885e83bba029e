// Who writes a field when no assignment in the source does.
import { type Annotation, simpleName } from "../syntax/ast.js";
import type { FieldSymbol } from "./members.js";
import type { TypeSymbol } from "./type-symbol.js";

const ENTERPRISE_INJECTIONS = [
  "inject.Inject",
  "annotation.Resource",
  "ejb.EJB",
  "persistence.PersistenceContext",
  "persistence.PersistenceUnit",
  "xml.ws.WebServiceRef",
  "ws.rs.core.Context",
];

const INJECTIONS = [
  ...ENTERPRISE_INJECTIONS.flatMap((name) => [`javax.${name}`, `jakarta.${name}`]),
  "com.google.inject.Inject",
  "javafx.fxml.FXML",
  "org.eclipse.microprofile.config.inject.ConfigProperty",
  ...["Mock", "Spy", "Captor", "InjectMocks"].map((name) => `org.mockito.${name}`),
  "org.springframework.beans.factory.annotation.Autowired",
  "org.springframework.beans.factory.annotation.Value",
  "org.springframework.boot.test.mock.mockito.MockBean",
  "org.springframework.boot.test.mock.mockito.SpyBean",
  "org.springframework.test.context.bean.override.mockito.MockitoBean",
  "org.springframework.test.context.bean.override.mockito.MockitoSpyBean",
];

/** Annotations that only describe. Any other may be some framework's cue to write fields by reflection. */
const DESCRIPTIVE =
  /^(?:Suppress\w+|Deprecated|Override|Serial|Stable|No[nt][nN]ull|Nullable|CheckForNull|MonotonicNonNull|GuardedBy|VisibleForTesting|(?:Not)?ThreadSafe|Immutable|Beta|Getter|ToString|EqualsAndHashCode|NoArgsConstructor|Slf4j|Log(?:4j2?)?|CommonsLog)$/;

/** They make a class a managed bean, whose fields are injected only where these say so themselves. */
const STEREOTYPE =
  /^(?:Component|Service|Repository|(?:Rest)?Controller|Configuration|\w*Mapping|Transactional|Named|Singleton|Stateless|Stateful|\w+Scoped?|Test)$/;

/** The annotation that has a container or a test runner set the field once the object is constructed. */
export function injectionOf(field: FieldSymbol): Annotation | undefined {
  return field.declaration.annotations.length > 0 ? field.annotation(...INJECTIONS) : undefined;
}

/** Whether a field may get a value from injection, an object mapper, native code, reflection or Lombok. */
export function mayBeWrittenByFramework(field: FieldSymbol): boolean {
  const { owner, declaration } = field;
  if (declaration.annotations.some(({ name }) => !DESCRIPTIVE.test(simpleName(name)))) return true;
  if (owner.methods.some((method) => method.has("native"))) return true;
  // Variable handles, field updaters and reflection name the field in a string.
  if (owner.unit.file.text.includes(`"${field.name}"`) && usesReflection(owner)) return true;
  // A script in a string may set it too.
  if (new RegExp(`"[^"\\n]*\\b${owner.name}\\.${field.name} *=`).test(owner.unit.file.text)) return true;
  // The extensions of test runners fill statics as well.
  return (!field.isStatic || owner.unit.isTest) && mayHaveManagedFields(field);
}

function usesReflection({ unit }: TypeSymbol): boolean {
  return /VarHandle|Updater|Offset|Field\w*\s*\(/.test(unit.file.text);
}

function mayHaveManagedFields(field: FieldSymbol): boolean {
  const isRequired = field.isFinal || field.declaration.annotations.some(({ name }) => /NonNull$/i.test(name));
  return field.owner.declaration.annotations.some((annotation) => {
    const name = simpleName(annotation.name);
    return name === "RequiredArgsConstructor" ? isRequired : !DESCRIPTIVE.test(name) && !STEREOTYPE.test(name);
  });
}

/** Wicket's components, Hilt's views and AspectJ's woven beans are injected before their own constructor runs. */
export function isInjectedEarly({ lineage, externalSuperclass }: TypeSymbol): boolean {
  const external = externalSuperclass ? [externalSuperclass.name, ...externalSuperclass.packages] : [];
  const names = [...lineage.slice(1).map(({ qualifiedName }) => qualifiedName), ...external];
  if (names.some((name) => name.startsWith("org.apache.wicket"))) return true;
  const isView = /View$|Layout$|Button$/.test(externalSuperclass?.name ?? "");
  return lineage.some(
    (type) =>
      (isView && type.annotation("dagger.hilt.android.AndroidEntryPoint")) ||
      /preConstruction\s*=\s*true/.test(
        type.annotation("org.springframework.beans.factory.annotation.Configurable")?.argumentText ?? "",
      ),
  );
}
