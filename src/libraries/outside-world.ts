// The calls by which code depends on what lies outside the program, written as in `sharing.ts`.

export const RESOURCES: Readonly<Record<string, readonly RegExp[]>> = {
  "the file system": [
    /^(?:File(?:InputStream|OutputStream|Reader|Writer)|RandomAccessFile|ZipFile|JarFile)\.new$/,
    /^(?:Files\.\w+|(?:Asynchronous)?FileChannel\.open|FileUtils\.(?:read|write|copy|delete|force|list)\w*|ImageIO\.(?:read|write))$/,
    /^File\.(?:exists|is(?:File|Directory)|list\w*|mkdirs?|create\w+|delete|renameTo)$/,
    /\.getResourceAsStream$/,
  ],
  "the network": [
    /^(?:Server|Datagram|Multicast)?Socket\.(?:new|connect|bind|accept|send|receive)$/,
    /^(?:Server)?SocketChannel\.(?:open|connect|bind)$|^InetAddress\.get(?:ByName|AllByName|LocalHost)$/,
    /^(?:URL)?\.open(?:Stream|Connection)$|^\w*URLConnection\.(?:connect|getInputStream|getResponseCode)$/,
    /^\w*HttpClient\.(?:send|sendAsync|execute)$|^RestTemplate\.(?:\w+For\w+|exchange|put|delete)$/,
  ],
  "a database": [
    /^(?:DriverManager|\w*DataSource)\.getConnection$|^Connection\.(?:prepare(?:Statement|Call)|createStatement)$/,
    /^(?:Prepared|Callable)?Statement\.execute\w*$|^\.execute(?:Query|Update)$/,
    /^\w*JdbcTemplate\.(?:query\w*|update|batchUpdate|execute)$|^EntityManager\.(?:find|persist|merge|create\w*Query)$/,
  ],
};
/** These open a file if they are given one, and otherwise wrap what they are given. */
export const MAY_OPEN_FILE = /^(?:Scanner|PrintWriter|PrintStream)\.new$/;
/** What is packed with the program is there wherever it runs. */
export const READS_OWN_RESOURCE = /\.getResourceAsStream$/;

/** In a program that names one of these classes, reflection may call the getters of any object. */
export const PROPERTY_READERS = [
  "SpringBootApplication",
  "PropertyValueFactory",
  "Introspector",
  "BeanUtils",
  "ObjectMapper",
];

export const ENDS_PROGRAM = /^(?:System|Runtime)\.(?:exit|halt)$/;
export const ALWAYS_THROWS = /\.(?:fail|propagate|rethrow\w*|sneakyThrow|throw\w+)$/;
/** Tells a person: on the console, in a log or in a dialog. */
export const REPORTS =
  /\.(?:print\w*|log\w*|error\w*|severe|fatal|warn\w*|info|debug|trace|showMessageDialog)$|^Log\.\w+$/;

export const READS_SETTING = /^(?:System\.get(?:Property|env)|Integer\.getInteger|Long\.getLong)$/;
/** The properties that every JVM defines. */
export const STANDARD_PROPERTY =
  /^(?:java\.(?:version|vendor|home|class\.|library\.path|io\.tmpdir|specification\.|vm\.|runtime\.)|os\.(?:name|arch|version)$|user\.(?:name|home|dir|language)$|(?:file|path|line)\.separator$|(?:file|native|sun\.jnu|stdin|stdout|stderr)\.encoding$|sun\.arch\.data\.model$)/;
/** Throws if its first argument is `null`. */
export const PARSES_TEXT =
  /^(?:(?:Integer|Long|Short|Byte|Double|Float)\.(?:parse\w+|valueOf|decode)|(?:TimeUnit|DayOfWeek|Month|ChronoUnit)\.valueOf|Paths\.get|Path\.of|URI\.create|UUID\.fromString|Pattern\.compile|(?:Charset|Class)\.forName|ZoneId\.of|Locale\.forLanguageTag|(?:Duration|Period|Instant|Level|Local\w+)\.parse|(?:File|URI|URL|BigDecimal|BigInteger|Integer|Long|Double|FileInputStream|FileReader|StringTokenizer)\.new)$/;
export const CATCHES_BAD_TEXT =
  /^(?:Throwable|Exception|(?:Runtime|NullPointer|NumberFormat|IllegalArgument)Exception)$/;
