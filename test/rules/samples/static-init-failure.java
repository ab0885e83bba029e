//// sample: a logged exception leaves the field null
//// prints: throws NullPointerException
//// patched prints: throws URISyntaxException
import java.net.*;
class Main {
    private static URI home;
    static {
        try {
            home = new URI("::");
        } catch (URISyntaxException e) { //! warning patch
            e.getReason(); // noted
        }
    }
    public static void main(String[] args) { System.out.println(home.getHost()); }
}
//// patched
            e.getReason(); // noted
            throw new ExceptionInInitializerError(e);
        }
//// sample: through a local, with an empty handler
import java.net.*;
class Links {
    static final URI HOME;
    static {
        URI parsed = null;
        try {
            parsed = new URI("a");
        } catch (URISyntaxException ignored) { //! warning patch
            // cannot happen
        }
        HOME = parsed;
    }
    static String host() { return HOME.getHost(); }
}
//// patched
            // cannot happen
            throw new ExceptionInInitializerError(ignored);
        }
//// sample: a helper returns null
import java.net.*;
class Links {
    static final URI HOME = parse("a");
    private static URI parse(String text) {
        try {
            return new URI(text);
        } catch (URISyntaxException e) { //! warning patch
            return null;
        }
    }
    static String host() { return HOME.getHost(); }
}
class Help {
    static final URI HELP = parseOrFallThrough();
    private static URI parseOrFallThrough() {
        try {
            return new URI("b");
        } catch (URISyntaxException e) { //! warning
        }
        return null;
    }
    static String hosts() { return HELP.getHost(); }
}
//// sample: two fields, handed on unchecked
import java.net.*;
class Links {
    private static URI home, help;
    static { load(); }
    private static void load() {
        try { home = new URI("a"); help = new URI("b"); } catch (URISyntaxException e) {} //! warning patch
    }
    static URI home() { return home; }
    static URI help(URI base) { return base.resolve(help); }
}
//// sample: exit, directly and through a helper
class Direct {
    static {
        if (System.getenv("KEY") == null) System.exit(1); //! warning
    }
}
class Indirect {
    static final String KEY = read(); //! note
    static String read() { return die(); }
    static String die() { Runtime.getRuntime().halt(1); return null; }
}
//// sample: an absent property is parsed
//// prints: throws NumberFormatException
class Main {
    static final int PORT = Integer.parseInt(System.getProperty("shop.port")); //! warning
    public static void main(String[] args) {}
}
//// sample: other ways to assume a setting
import java.nio.file.*;
enum Mode { ON }
class Settings {
    static final String HOST = System.getenv("SHOP_HOST").trim(); //! warning
    static final Path HOME = Paths.get(System.getenv().get("SHOP_HOME")); //! warning
    static final int SIZE = Integer.getInteger("shop.size"); //! warning
    static final Mode MODE = Mode.valueOf(System.getProperty("shop.mode")); //! warning
    static final String RAW = System.getProperty("shop.names");
    static final String[] NAMES = RAW.split(","); //! warning
    static final long LIMIT;
    static final int DEPTH = number("shop.depth");
    static {
        String text = System.getenv("SHOP_LIMIT");
        LIMIT = Long.parseLong(text); //! warning
    }
    static int number(String key) { return Integer.parseInt(System.getProperty(key)); } //! warning
}
//// sample: a fallback in the handler
import java.net.*;
class Links {
    static URI home;
    static {
        try { home = new URI("a"); } catch (URISyntaxException e) { home = URI.create("b"); }
    }
    static String host() { return home.getHost(); }
}
//// sample: a fallback before or after
import java.net.*;
class Links {
    static URI home = URI.create("b"), help;
    static {
        try { home = new URI("a"); help = new URI("a"); } catch (URISyntaxException e) {}
        if (help == null) help = home;
    }
    static String host() { return home.getHost() + help.getHost(); }
}
//// sample: a rethrow, also by a helper
import java.net.*;
class Links {
    static URI home, help;
    static {
        try { home = new URI("a"); } catch (URISyntaxException e) { throw new IllegalStateException(e); }
        try { help = new URI("a"); } catch (URISyntaxException e) { giveUp(e); }
    }
    static void giveUp(Exception e) { throw new IllegalStateException(e); }
    static String host() { return home.getHost() + help.getHost(); }
}
//// sample: an optional feature is checked for null
class Feature {
    static Class<?> type;
    static {
        try { type = Class.forName("a.B"); } catch (ClassNotFoundException e) {}
    }
    static String name() { return type == null ? "none" : type.getName(); }
}
//// sample: a method answers whether the feature is there
class Feature {
    static Class<?> type;
    static {
        try { type = Class.forName("a.B"); } catch (ClassNotFoundException e) {}
    }
    static boolean isThere() { return type != null; }
    static String name() { return type.getName(); }
}
//// sample: the failure is recorded
class Feature {
    static Class<?> type;
    static Throwable cause;
    static {
        try { type = Class.forName("a.B"); } catch (ClassNotFoundException e) { cause = e; }
    }
    static String name() { return type.getName(); }
}
//// sample: the field is set before anything can fail
import java.io.*;
import java.util.*;
class Texts {
    static Properties texts;
    static {
        try {
            texts = new Properties();
            texts.load(new StringReader("a=b"));
        } catch (IOException e) {}
    }
    static String get(String key) { return texts.getProperty(key); }
}
//// sample: exit in main and in a stored lambda
class Tool {
    static final Runnable QUIT = () -> System.exit(0);
    public static void main(String[] args) { System.exit(0); }
}
//// sample: settings with defaults
class Settings {
    static final int PORT = Integer.parseInt(System.getProperty("port", "80"));
    static final int SIZE = Integer.getInteger("size", 4);
    static final Integer LIMIT = Integer.getInteger("limit");
    static final boolean DEBUG = Boolean.parseBoolean(System.getenv("DEBUG"));
    static final boolean FAST = "yes".equals(System.getProperty("fast"));
}
//// sample: settings that are checked first
class Settings {
    static final int PORT = System.getenv("PORT") == null ? 80 : Integer.parseInt(System.getenv("PORT"));
    static final String RAW = System.getProperty("size");
    static final int SIZE = RAW != null ? Integer.parseInt(RAW) : 4;
    static int limit;
    static {
        String text = System.getProperty("limit");
        if (text == null) text = "1";
        limit = Integer.parseInt(text);
        try { limit = Integer.parseInt(System.getProperty("cap")); } catch (NumberFormatException e) { limit = 2; }
    }
}
//// sample: properties that every JVM has, and a lookup in a method
class Platform {
    static final String OS = System.getProperty("os.name").toLowerCase();
    static final java.io.File HOME = new java.io.File(System.getProperty("user.home"));
    static int port() { return Integer.parseInt(System.getProperty("port")); }
}
//// sample: a test of one field covers those that are set with it
import java.lang.reflect.Method;
class Feature {
    static Class<?> type;
    static Method start;
    static {
        try {
            type = Class.forName("a.B");
            start = type.getMethod("start");
        } catch (ReflectiveOperationException e) {}
    }
    static void start() throws Exception { if (type != null) start.invoke(null); }
}
//// sample: a box that is unboxed
class Limit {
    static Integer most;
    static {
        try { most = Integer.valueOf("x"); } catch (NumberFormatException e) { //! warning patch
            String reason;
            reason = e.getMessage();
        }
    }
    static int next() { return most + 1; }
}
//// sample: in the constructor of a singleton or an enum
class Server {
    static final Server INSTANCE = new Server();
    final int port;
    Server() { port = Integer.parseInt(System.getenv("PORT")); } //! warning
}
enum Store {
    MAIN;
    final String url = System.getProperty("store.url").trim(); //! warning
}
//// sample: an ordinary constructor does not break the class
class Server {
    final int port = Integer.parseInt(System.getenv("PORT"));
}
//// sample: no patch for a helper that other code calls too
import java.net.*;
class Links {
    static final URI HOME = parse("a");
    private static URI parse(String text) {
        try { return new URI(text); } catch (URISyntaxException e) { return null; } //! warning
    }
    static boolean isLocal(String text) { return HOME.equals(parse(text)); }
}
//// sample: the failure is kept in a new exception
class Feature {
    static Class<?> type;
    static final Exception FAILURE;
    static {
        Exception failure = null;
        try { type = Class.forName("a.B"); } catch (ClassNotFoundException e) { failure = new Exception(e.getMessage()); }
        FAILURE = failure;
    }
    static String name() throws Exception {
        if (FAILURE != null) throw FAILURE;
        return type.getName();
    }
}
//// sample: a logged failure of a constant, and of a file
import java.io.*;
import java.security.MessageDigest;
class Hashes {
    private static MessageDigest digest;
    static {
        try { digest = MessageDigest.getInstance("SHA-256"); } catch (Exception e) { e.printStackTrace(); } //! note
    }
    static void reset() { digest.reset(); }
}
class Journal {
    private static Writer out;
    static {
        try { out = new FileWriter("journal"); } catch (IOException e) { e.printStackTrace(); } //! warning patch
    }
    static void write(String line) throws IOException { out.write(line); }
}
//// sample: no patch where the class has other uses
class Codec {
    private static Class<?> fast;
    static {
        try { fast = Class.forName("a.B"); } catch (ClassNotFoundException e) {} //! warning
    }
    static String engine() { return fast.getName(); }
    static String encode() { return "portable"; }
}
//// sample: a setting is handed to a helper, which checks it or does not
class Sizes {
    static final int SMALL = orDefault(System.getProperty("small"));
    static final int LARGE = number(System.getProperty("large"));
    private static int orDefault(String text) { return text == null ? 1 : Integer.parseInt(text); }
    private static int number(String text) { return Integer.parseInt(text.trim()); } //! warning
}
