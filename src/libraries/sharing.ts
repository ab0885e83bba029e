// What the JDK and common frameworks do with threads, locks and mutable state. A call is written `Class.method`, a
// constructor `Class.new`, and the class is empty where it cannot be told. Annotations go by their simple names.

/**
 * Who runs some code: any number of threads at once, one thread of its own, the thread of the user interface, or the
 * one that starts the program.
 */
export type Runner = "pool" | "thread" | "ui" | "main";

/** By the call that is handed a function. `caller` runs it there and then. */
export const RUNNERS_OF_FUNCTIONS: readonly (readonly [RegExp, Runner | "caller"])[] = [
  [/\.(?:invokeLater|invokeAndWait|runLater|runOnUiThread|a?syncExec|postRunnable|add\w+Listener|setOn\w+)$/, "ui"],
  [/^(?:Handler|View)\.post\w*$/, "ui"],
  [/^Thread\.(?:new|startVirtualThread)$|\.(?:newThread|unstarted|schedule\w*)$/, "thread"],
  [/\.(?:submit|invokeAll|invokeAny|(?:run|supply|then\w+|whenComplete|handle)Async)$/, "pool"],
  [/^(?:\w*Executor\w*|ForkJoinPool|)\.execute$/, "pool"],
  [/\.(?:doPrivileged|forEach|computeIfAbsent|ifPresent|orElseGet|requireNonNullElseGet)$/, "caller"],
];

/** By the library's method that one overrides. */
export const RUNNERS_OF_OVERRIDES: readonly (readonly [RegExp, Runner])[] = [
  [/^\w*Servlet\.(?:do[A-Z]\w+|service)$|^\w*Filter\.doFilter\w*$|^\w*Interceptor\.(?:preHandle|intercept)$/, "pool"],
  [/^\w*Channel\w+\.channelRead0?$|^HttpHandler\.handle\w*$|^MessageListener\.onMessage$/, "pool"],
  [/^(?:Callable\.call|Recursive(?:Task|Action)\.compute)$/, "pool"],
  [/^(?:Thread|Runnable|TimerTask)\.run$|^(?:AsyncTask|SwingWorker)\.doInBackground$/, "thread"],
  [/^(?:Worker\.doWork|IntentService\.onHandleIntent|Task\.call)$/, "thread"],
  [/^\w*(?:Activity|Fragment|Application|View)\.on[A-Z]\w+$|\.(?:actionPerformed|paintComponent|onClick)$/, "ui"],
];

export const RUNNERS_OF_ANNOTATED: readonly (readonly [RegExp, Runner])[] = [
  [/^(?:(?:Request|Get|Post|Put|Patch|Delete|Message)Mapping|GET|POST|PUT|PATCH|DELETE|Async|OnMessage)$/, "pool"],
  [/^(?:(?:Kafka|Rabbit|Jms)Listener|Scheduled|WorkerThread)$/, "thread"],
  [/^FXML$/, "ui"],
  [/^Bean$/, "main"],
];

export const STARTS_THREAD = /^Thread\.start$|^Executors\.new\w+$|\.schedule\w+$/;
export const MAKES_STREAM_PARALLEL = /\.parallel(?:Stream)?$/;

/** In an `assert`, these promise one thread at a time. */
export const ASKS_FOR_THREAD = /\.(?:isEventDispatchThread|isFxApplicationThread|inEventLoop|currentThread|holdsLock)$/;

export const ACQUIRES_LOCK =
  /\.(?:lock|lockInterruptibly|try\w*Lock|writeLock|acquire\w*|compareAndSet|holdsLock|isHeldByCurrentThread)$/;
/** A file that has none of these takes no lock by a call. */
export const LOCKING_WORDS = /Lock|\block|acquire|compareAndSet|isHeldBy/;
export const RELEASES_LOCK = /\.(?:unlock\w*|release)$/;

// Classes, by their simple names.
export const MUTABLE_CLASS =
  /(?:Map|List|Set|Collection|Queue|Deque|Vector|Hashtable|Properties|Builder|Buffer|Format|Calendar|Lock)$|^Atomic|^Date$/;
/** Nobody picks one of these unless threads share it. */
export const CONCURRENT_CLASS = /^(?:Concurrent|CopyOnWrite|Atomic|Reentrant)|Blocking|^Vector$/;
/** A second one of these is never closed. */
export const RESOURCE_CLASS = /(?:Executor|ExecutorService|Timer|Thread|Connection|DataSource|Socket)$/;
export const VALUE_CLASS =
  /^(?:String|Pattern|Charset|Locale|Big(?:Integer|Decimal)|Boolean|Character|Byte|Short|Integer|Long|Float|Double|File|Path|UR[IL]|UUID|Duration|Instant|DateTimeFormatter|Optional|Immutable\w+)$/;
/** A container hands these to all its objects alike. */
export const ENVIRONMENT_CLASS = /^(?:(?:Servlet|Application|Bundle)?Context|Application|Resources)$/;
/** The JVM or a logging framework owns these, and every look-up gives an equal one. */
export const LOOKED_UP_CLASS = /^(?:Log|Logger|Class|Method|Constructor|Field|MethodHandle|VarHandle)$/;
/** The collector may clear these at any time, so their users already cope with a second value. */
export const CLEARABLE_CLASS = /^(?:Soft|Weak)Reference$/;

export const MAKES_IMMUTABLE = /\.(?:of|ofEntries|copyOf|unmodifiable\w+|empty\w+|singleton\w*|toList)$/;
export const GIVES_NEW_RESULT =
  /\.(?:random\w*|next[A-Z]\w*|now|nanoTime|currentTimeMillis|createTemp\w+|new\w*(?:Pool|Executor)|getConnection)$/;
/** Adds to its receiver, or sets it up; if it is static, its arguments. */
export const FILLS =
  /\.(?:put|add|set|load|init|register|append|insert|offer|push|fill|configure|read|arraycopy|start|connect|open|compute|merge|increment|getAnd)(?:[A-Z]\w*|ialize|up)?$/;
/** Changes a collection, an atomic or a builder. */
export const CHANGES = /\.(?:remove|retain|clear|poll|pop|replace|sort|decrement|compareAnd)(?:[A-Z]\w*)?$/;
export const PUTS_ENTRY = /\.put$/;
/** Keeps its argument for as long as its receiver lives. */
export const KEEPS_ARGUMENT = /\.(?:put|add|set|offer|push)(?:IfAbsent|First|Last)?$/;
/** Writes out an object and all that it refers to. */
export const SERIALIZES = /\.(?:writeObject|putSerializable|putExtra|toXML)$|^SerializationUtils\./;
/** These classes read a serializable object back by constructing it. */
export const CONSTRUCTING_SERIALIZERS = ["Kryo"];
/** Gson writes `null` for an object of an anonymous class. */
export const MAPS_BY_CLASS = /^Gson\.toJson(?:Tree)?$/;
/** Initializes the class that it is given, or is called on. */
export const INITIALIZES_BY_REFLECTION = /\.(?:newInstance|forName|getEnumConstants|ensure(?:Class)?Initialized)$/;
/** Tests its first argument for `null`, so that another value can stand in. */
export const OFFERS_FALLBACK = /^(?:Objects\.requireNonNullElse(?:Get)?|Optional\.ofNullable)$/;
/** Fails on bad input, by a checked exception. */
export const LOADS_INPUT = /\.(?:load\w*|read\w*|connect|open)$/;
export const MAKES_NEW_OBJECT = /\.(?:new\w*|create\w*|build|synchronized\w+|requireNonNullElseGet|orElseGet)$/;
