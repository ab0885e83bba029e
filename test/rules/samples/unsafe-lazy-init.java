//// sample: a singleton with no lock
//// prints: 2
//// patched prints: 1
import java.util.concurrent.atomic.AtomicInteger;
class Slow {
    static final AtomicInteger MADE = new AtomicInteger();
    private static Slow instance;
    Slow() {
        MADE.incrementAndGet();
        try { Thread.sleep(700); } catch (InterruptedException e) { throw new IllegalStateException(e); }
    }
    static Slow get() {
        if (instance == null) {
            instance = new Slow(); //! warning patch
        }
        return instance;
    }
}
class Main {
    public static void main(String[] args) throws Exception {
        Thread other = new Thread(Slow::get);
        other.start();
        Slow.get();
        other.join();
        System.out.println(Slow.MADE);
    }
}
//// patched
        return InstanceHolder.INSTANCE;
//// sample: conditional expressions and early returns
class Lazy {
    private static Lazy a, b, c, d;
    static Lazy a() { return a = a == null ? new Lazy() : a; } //! note patch
    static Lazy b() { return null != b ? b : (b = new Lazy()); } //! note patch
    static Lazy c() {
        if (c != null) return c;
        c = new Lazy(); //! note patch
        return c;
    }
    static Lazy d() {
        if (java.util.Objects.isNull(Lazy.d)) Lazy.d = new Lazy(); //! note patch
        return d;
    }
}
//// sample: volatile alone does not make it atomic
class Lazy {
    private static volatile Lazy instance;
    static Lazy get() {
        if (instance == null) instance = new Lazy(); //! warning patch
        return instance;
    }
}
//// sample: the set-up is in a helper
class Lazy {
    private static Lazy instance;
    static Lazy get() {
        if (instance == null) create();
        return instance;
    }
    private static void create() { instance = new Lazy(); } //! note patch
}
//// sample: no second test inside the lock
class Lazy {
    private static volatile Lazy instance;
    static Lazy get() {
        if (instance == null) {
            synchronized (Lazy.class) { instance = new Lazy(); } //! warning
        }
        return instance;
    }
}
//// sample: the lock belongs to one object
class Lazy {
    private static StringBuilder shared;
    synchronized void use() {
        if (shared == null) shared = new StringBuilder(); //! warning
        shared.append("used");
    }
}
//// sample: an instance getter gets a holder class
//// prints: true
//// patched prints: true
import java.util.*;
class Main {
    private static List<String> names;

    List<String> names() {
        if (names == null) {
            names = new ArrayList<>(); //! note patch
        }
        return names;
    }

    public static void main(String[] args) { System.out.println(new Main().names() == new Main().names()); }
}
//// patched
    List<String> names() {
        return NamesHolder.NAMES;
    }

    private static final class NamesHolder {
        static final List<String> NAMES = new ArrayList<>();
    }
//// sample: double-checked locking without volatile
class Lazy {
    private static Lazy instance;
    static Lazy get() {
        if (instance == null) {
            synchronized (Lazy.class) {
                if (instance == null) instance = new Lazy(); //! warning patch
            }
        }
        return instance;
    }
}
//// patched
    private static volatile Lazy instance;
//// sample: double-checked locking on an instance field, through a local, and over two methods
import java.util.*;
class Lazy {
    private List<String> items;
    private static Lazy instance;
    List<String> items() {
        List<String> result = items;
        if (result == null) {
            synchronized (this) {
                result = items;
                if (result == null) items = result = new ArrayList<>(); //! warning patch
            }
        }
        return result;
    }
    static Lazy get() {
        if (instance == null) create();
        return instance;
    }
    private static synchronized void create() {
        if (instance == null) instance = new Lazy(); //! warning patch
    }
}
//// sample: double-checked locking on a plain flag
class Lazy {
    private static boolean ready;
    private static String text;
    static String text() {
        if (!ready) {
            synchronized (Lazy.class) {
                if (!ready) {
                    text = String.valueOf(1);
                    ready = true; //! warning patch
                }
            }
        }
        return text;
    }
}
//// sample: published before it is filled, despite volatile and a lock
import java.util.*;
class Lazy {
    private static volatile Map<String, Integer> codes;
    private static volatile int[] squares;
    static Map<String, Integer> codes() {
        if (codes == null) {
            synchronized (Lazy.class) {
                if (codes == null) {
                    codes = new HashMap<>(); //! warning patch
                    codes.put("a", 1);
                }
            }
        }
        return codes;
    }
    static int[] squares() {
        int[] table = squares;
        if (table == null) {
            squares = table = new int[9]; //! warning patch
            for (int i = 0; i < 9; i++) table[i] = i * i;
        }
        return table;
    }
}
//// sample: a flag is raised before a helper fills the table
import java.util.*;
class Lazy {
    private static final List<String> NAMES = new ArrayList<>();
    private static volatile boolean loaded;
    static List<String> names() {
        if (loaded == false) {
            loaded = true; //! warning patch
            load();
        }
        return NAMES;
    }
    private static void load() { NAMES.add("a"); }
}
//// sample: one check that sets several fields is one finding
class Lazy {
    private static Object first, second;
    static void prepare() {
        if (first == null || second == null) {
            first = new Object(); //! warning patch
            second = new Object();
        }
    }
}
//// sample: a local does not help a mutable or an unrepeatable value
import java.util.*;
class Lazy {
    private static Map<String, String> cache;
    private static String id;
    static Map<String, String> cache() {
        Map<String, String> map = cache;
        if (map == null) cache = map = new HashMap<>(); //! warning patch
        return map;
    }
    static String id() {
        String value = id;
        if (value == null) id = value = UUID.randomUUID().toString(); //! warning patch
        return value;
    }
}
//// sample: a synchronized method
class Lazy {
    private static Lazy instance;
    static synchronized Lazy get() {
        if (instance == null) instance = new Lazy();
        return instance;
    }
}
//// sample: a synchronized block
class Lazy {
    private static final Object LOCK = new Object();
    private static Lazy instance;
    Lazy get() {
        synchronized (LOCK) {
            if (instance == null) instance = new Lazy();
            return instance;
        }
    }
}
//// sample: an explicit lock
import java.util.concurrent.locks.*;
class Lazy {
    private static final Lock LOCK = new ReentrantLock();
    private static Lazy instance;
    static Lazy get() {
        LOCK.lock();
        try {
            if (instance == null) instance = new Lazy();
            return instance;
        } finally {
            LOCK.unlock();
        }
    }
}
//// sample: double-checked locking that fills a local first
import java.util.*;
class Lazy {
    private static volatile Map<String, Integer> codes;
    static Map<String, Integer> codes() {
        if (codes == null) {
            synchronized (Lazy.class) {
                if (codes == null) {
                    Map<String, Integer> map = new HashMap<>();
                    map.put("a", 1);
                    codes = map;
                }
            }
        }
        return codes;
    }
}
//// sample: a volatile flag guards a plain field
class Lazy {
    private static volatile boolean ready;
    private static Lazy instance;
    static Lazy get() {
        if (!ready) {
            synchronized (Lazy.class) {
                if (instance == null) {
                    instance = new Lazy();
                    ready = true;
                }
            }
        }
        return instance;
    }
}
//// sample: filling in after the assignment, all under one lock
import java.util.*;
class Lazy {
    private static List<String> names;
    static synchronized List<String> names() {
        if (names == null) {
            names = new ArrayList<>();
            names.add("a");
        }
        return names;
    }
}
//// sample: every caller holds the lock
class Lazy {
    private static Lazy instance;
    static synchronized Lazy get() { prepare(); return instance; }
    static void touch() { synchronized (Lazy.class) { prepare(); } }
    private static void prepare() { if (instance == null) instance = new Lazy(); }
}
//// sample: eager and holder singletons
class Eager {
    private static Eager instance = new Eager();
    private static class Holder { static Eager other = new Eager(); }
    static Eager get() { return instance == null ? Holder.other : instance; }
}
//// sample: immutable values read once into a local
import java.util.*;
import java.util.regex.Pattern;
record Point(int x, int y) {}
class Lazy {
    private static String name;
    private static Pattern pattern;
    private static Point origin;
    private static List<String> list;
    static String name() {
        String value = name;
        if (value == null) name = value = "a".repeat(3);
        return value;
    }
    static Pattern pattern() {
        Pattern value;
        if ((value = pattern) == null) {
            value = Pattern.compile("a+");
            pattern = value;
        }
        return value;
    }
    static Point origin() {
        Point value = origin;
        return value != null ? value : (origin = new Point(0, 0));
    }
    static List<String> list() {
        var value = list;
        if (value == null) list = value = List.of("a");
        return value;
    }
}
//// sample: a cached number
class Lazy {
    private static int hash;
    static int hash() {
        int value = hash;
        if (value == 0) hash = value = "a".hashCode();
        return value;
    }
}
//// sample: only static initialization calls it
import java.util.*;
class Codes {
    private static Map<String, Integer> codes;
    static final int A = register("a");
    static { register("b"); }
    private static int register(String name) {
        if (codes == null) codes = new HashMap<>();
        codes.put(name, codes.size());
        return codes.size();
    }
}
//// sample: only the constructor of an enum calls it
import java.util.*;
enum Unit {
    METRE, SECOND;
    private static List<Unit> all;
    Unit() { remember(this); }
    private static void remember(Unit unit) {
        if (all == null) all = new ArrayList<>();
        all.add(unit);
    }
}
//// sample: a flag that limits a message
class Noisy {
    private static boolean warned;
    static void warn() {
        if (!warned) {
            warned = true;
            System.out.println("careful");
        }
    }
}
//// sample: a flag that says busy
class Worker {
    private static boolean busy;
    private static String last;
    static void work(String job) {
        if (busy) return;
        busy = true;
        last = job;
        busy = false;
    }
}
//// sample: set once by a caller
class Settings {
    private static Object first, second;
    static void keepFirst(Object value) { if (first == null) first = value; }
    static void install() {
        if (second != null) throw new IllegalStateException();
        second = new Object();
    }
}
//// sample: an instance field with no lock in sight
class Lazy {
    private Object value;
    Object value() {
        if (value == null) value = new Object();
        return value;
    }
}
//// sample: a soft cache
import java.lang.ref.SoftReference;
class Lazy {
    private static SoftReference<int[]> cache;
    static void prepare() {
        if (cache == null || cache.get() == null) cache = new SoftReference<>(new int[9]);
    }
}
//// sample: tied to one thread
package screens;
@interface MainThread {}
class Screen {
    private static Screen instance;
    @MainThread
    static Screen get() {
        if (instance == null) instance = new Screen();
        return instance;
    }
}
//// sample: a flag for closing is not one for set-up
class Line {
    private volatile boolean closed;
    private Object peer;
    void close() {
        if (closed) return;
        synchronized (this) {
            if (closed) return;
            closed = true;
            peer = new Object();
        }
    }
}
//// sample: what follows the lock is use, not set-up
import java.util.*;
class Log {
    private static volatile List<String> lines;
    static void add(String line) {
        if (lines != null) return;
        synchronized (Log.class) {
            if (lines == null) lines = new Vector<>();
        }
        lines.add(line);
    }
}
//// sample: cached answers, and repeatable values in volatile fields
class Device {
    private static Boolean large;
    private static volatile String model;
    private static volatile boolean measured;
    private static int cores;
    static boolean isLarge() {
        if (large == null) large = Boolean.getBoolean("large");
        return large;
    }
    static String model() {
        if (model == null) model = System.getProperty("model", "none");
        return model;
    }
    static int cores() {
        if (!measured) {
            cores = Runtime.getRuntime().availableProcessors();
            measured = true;
        }
        return cores;
    }
}
//// sample: a Swing window, and an asserted thread
import javax.swing.*;
class Help extends JDialog {
    private static Help open;
    static Help get() {
        if (open == null) open = new Help();
        return open;
    }
}
class Fonts {
    private static Fonts instance;
    static Fonts get() {
        assert SwingUtilities.isEventDispatchThread();
        if (instance == null) instance = new Fonts();
        return instance;
    }
}
//// sample: filled in by forEach
import java.util.*;
class Lazy {
    private static volatile Set<String> names;
    static void prepare(List<String> all) {
        if (names != null) return;
        synchronized (Lazy.class) {
            if (names != null) return;
            names = new HashSet<>(); //! warning patch
            all.forEach(name -> names.add(name));
        }
    }
}
//// sample: a test inside a library call, a factory, and a singleton through a local
import java.util.*;
interface Service { static Service open() { return null; } }
class Lazy {
    private static Lazy first, second;
    private static volatile Service service;
    static Lazy first() { return first = Objects.requireNonNullElseGet(first, Lazy::new); } //! note patch
    static Lazy second() {
        Lazy found = second;
        if (found == null) second = found = new Lazy(); //! note patch
        return found;
    }
    static Service service() {
        if (service == null) service = Service.open(); //! note patch
        return service;
    }
}
//// sample: handed to a helper that fills it
import java.util.*;
class Lazy {
    private static volatile List<String> names;
    static List<String> names() {
        if (names == null) {
            synchronized (Lazy.class) {
                if (names == null) names = new Vector<>(); //! warning
            }
            seed(names);
        }
        return names;
    }
    private static void seed(List<String> list) { list.add("a"); }
}
//// sample: double-checked locking on an immutable object, read once
class Range {
    private static Range unit;
    private final int size;
    Range(int size) { this.size = size; }
    static Range unit() {
        Range found = unit;
        if (found == null) {
            synchronized (Range.class) {
                if ((found = unit) == null) unit = found = new Range(1);
            }
        }
        return found;
    }
}
//// sample: only a start-up hook of the runtime reaches it
class Signals {
    private static Object handler;
    private static void startUp() { install(); }
    static void install() { if (handler == null) handler = new Object(); }
}

//// sample: double-checked locking on a field that shares its declaration
class Pools {
    private static StringBuilder small, large;

    static StringBuilder small() {
        if (small == null) {
            synchronized (Pools.class) {
                if (small == null) small = new StringBuilder(); //! warning patch
            }
        }
        return small;
    }
}
//// patched
    private static volatile StringBuilder small, large;

//// sample: a holder for a field that starts as null in so many words
class Printer {
    private static StringBuilder buffer = null;

    StringBuilder buffer() {
        if (buffer == null) buffer = new StringBuilder(); //! note patch
        return buffer;
    }
}
//// patched
        static final StringBuilder BUFFER = new StringBuilder();

//// sample: clean: a logger and a reflected method are looked up, and a flag notes a failure
import java.lang.reflect.Method;
import java.util.logging.Logger;
public class Bridge {
    private static Logger log;
    private static Method close;
    private static Object driver;
    private static boolean isDriverMissing;
    public static Logger log() {
        if (log == null) log = Logger.getLogger("bridge");
        return log;
    }
    public static void close(Object target) throws Exception {
        if (close == null) close = AutoCloseable.class.getMethod("close");
        close.invoke(target);
    }
    public static void refresh() {
        if (!isDriverMissing) {
            try { driver = Class.forName("absent.Driver"); } catch (ClassNotFoundException e) { isDriverMissing = true; }
        }
    }
}

//// sample: a reflected method is published before it is made accessible
import java.lang.reflect.Method;
public class Bridge {
    private static Method secret;
    public static Object peek(Object target) throws Exception {
        if (secret == null) {
            secret = Bridge.class.getDeclaredMethod("secret"); //! warning patch
            secret.setAccessible(true);
        }
        return secret.invoke(target);
    }
}

//// sample: clean: the author calls the race harmless
package units;
@interface LazyInit { }
public class Units {
    @LazyInit private static String[] symbols;
    public static String[] symbols() {
        if (symbols == null) symbols = "m,g".split(",");
        return symbols;
    }
}

//// sample: clean: a resource holds the lock
import java.util.concurrent.locks.ReentrantLock;
class ClosingLock extends ReentrantLock implements AutoCloseable {
    ClosingLock obtain() { lock(); return this; }
    @Override public void close() { unlock(); }
}
public class Settings {
    private static final ClosingLock LOCK = new ClosingLock();
    private static java.util.Properties values;
    public static java.util.Properties values() {
        try (ClosingLock held = LOCK.obtain()) {
            if (values == null) values = new java.util.Properties();
            return values;
        }
    }
}

//// sample: clean: a flag records the end of a stream, and another is raised on a path that leaves at once
import java.util.*;
public class Feed {
    private volatile boolean done;
    private volatile boolean loaded;
    private List<Object> queue;
    private Map<String, String> index;
    public void onError(Throwable cause) {
        if (done) return;
        synchronized (this) {
            if (done) return;
            done = true;
            queue = new ArrayList<>(List.of(cause));
        }
    }
    public void load(boolean exists) {
        if (loaded) return;
        synchronized (this) {
            if (loaded) return;
            if (!exists) {
                loaded = true;
                return;
            }
            index = new HashMap<>();
            loaded = true;
        }
    }
}

//// sample: a table that is only read, and one that threads of a pool add to
import java.util.*;
import java.util.concurrent.*;
class Stock {
    private static Map<String, Integer> prices, sold;
    private static Map<String, Integer> prices() {
        if (prices == null) prices = new HashMap<>(Map.of("tea", 2)); //! note patch
        return prices;
    }
    private static Map<String, Integer> sold() {
        if (sold == null) sold = new HashMap<>(); //! warning patch
        return sold;
    }
    static void sell(ExecutorService pool) { pool.submit(() -> sold().put("tea", prices().get("tea"))); }
}

//// sample: only the main thread gets there
import java.util.*;
class Main {
    private static List<String> lines;
    private static void note(String line) {
        if (lines == null) lines = new ArrayList<>(); //! note
        lines.add(line);
    }
    public static void main(String[] args) { note("a"); note("b"); }
}

//// sample: kept after its set-up has failed
//// prints: 0
//// patched prints: 1
import java.io.IOException;
import java.util.*;
class Main {
    private static List<String> pages;
    static synchronized List<String> pages(boolean isThere) throws IOException {
        if (pages == null) {
            pages = new ArrayList<>(); //! warning patch
            fill(pages, isThere);
        }
        return pages;
    }
    static void fill(List<String> list, boolean isThere) throws IOException {
        if (!isThere) throw new IOException();
        list.add("a");
    }
    public static void main(String[] args) throws IOException {
        try { pages(false); } catch (IOException first) { }
        System.out.println(pages(true).size());
    }
}
//// patched
            List<String> newPages = new ArrayList<>();
            fill(newPages, isThere);
            pages = newPages;

//// sample: clean: a failure unsets the field again
import java.io.*;
import java.util.*;
class Texts {
    private static Properties texts;
    static synchronized Properties texts(Reader source) throws IOException {
        if (texts == null) {
            texts = new Properties();
            try { texts.load(source); } catch (IOException e) { texts = null; throw e; }
        }
        return texts;
    }
}

//// sample: an object's flag is raised before what it guards is filled, whatever its name
import java.util.*;
class Index {
    private volatile boolean warm;
    private Map<String, String> entries;
    String find(String key) {
        if (!warm) {
            synchronized (this) {
                if (!warm) {
                    warm = true; //! warning
                    entries = new HashMap<>();
                }
            }
        }
        return entries.get(key);
    }
}

//// sample: two threads of one class, and two that share a function
import java.util.*;
class Stock {
    private static List<String> sold, lost;
    static void sell() {
        if (sold == null) sold = new ArrayList<>(); //! warning patch
        sold.add("tea");
    }
    static void lose() {
        if (lost == null) lost = new ArrayList<>(); //! warning patch
        lost.add("tea");
    }
}
class Clerk extends Thread { @Override public void run() { Stock.sell(); } }
class Main {
    public static void main(String[] args) {
        new Clerk().start();
        new Clerk().start();
        Runnable loss = () -> Stock.lose();
        new Thread(loss).start();
        new Thread(loss).start();
    }
}

//// sample: behind the public methods of a library
import java.util.*;
public class Names {
    private static List<String> all;
    private static List<String> all() {
        if (all == null) all = new ArrayList<>(); //! warning patch
        return all;
    }
    public static void add(String name) { all().add(name); }
}

//// sample: the class's own initializer gets there first
import java.util.*;
public class Names {
    private static List<String> all;
    static final int COUNT = all().size();
    private static List<String> all() {
        if (all == null) all = new Vector<>(); //! note patch
        return all;
    }
    public static void add(String name) { all().add(name); }
}

//// sample: a toolkit's timer runs on the toolkit's thread
//// java: none
import com.badlogic.gdx.utils.Timer;
import java.util.*;
class Main {
    private static List<String> played;
    private static void play() {
        if (played == null) played = new ArrayList<>(); //! note
        played.add("tune");
    }
    public static void main(String[] args) {
        play();
        Timer.schedule(new Timer.Task() { @Override public void run() { play(); } }, 1);
    }
}

//// sample: a task that only the toolkit's thread runs, and a cache that threads fill again
import java.util.*;
import java.util.concurrent.*;
class Refresh implements Runnable {
    private static List<String> shown;
    private static Map<String, Integer> lengths;
    void request() { javax.swing.SwingUtilities.invokeLater(this); }
    void click() { show(); }
    @Override public void run() { show(); }
    private static void show() {
        if (shown == null) shown = new ArrayList<>(); //! note
        shown.add("a");
    }
    void measure(ExecutorService pool) { pool.submit(() -> lengthOf("a")); }
    private static int lengthOf(String text) {
        if (lengths == null) lengths = new Hashtable<>(); //! note
        if (!lengths.containsKey(text)) lengths.put(text, text.length());
        return lengths.get(text);
    }
}

//// sample: a task that a thread runs
import java.util.*;
class Refresh implements Runnable {
    private static List<String> shown;
    void request() { new Thread(this).start(); }
    void click() { show(); }
    @Override public void run() { show(); }
    private static void show() {
        if (shown == null) shown = new ArrayList<>(); //! warning patch
        shown.add("a");
    }
}
