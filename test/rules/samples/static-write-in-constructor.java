//// sample: an argument is stored in a static
//// prints: b
//// patched prints: a
class Main {
    private static String name;
    Main(String name) {
        Main.this.name = name.trim(); //! warning patch
    }
    public static void main(String[] args) {
        Main first = new Main("a");
        new Main("b");
        System.out.println(first.name());
    }
    String name() { return name; }
}
//// patched
    private String name;
//// sample: each object wipes the shared list
import java.util.*;
class Cart {
    private static List<String> items;
    Cart() { items = new ArrayList<>(); } //! warning patch
    void add(String item) { items.add(item); }
}
//// sample: a static method needs the field, so there is no patch
class Session {
    static String user;
    Session(String name) {
        String trimmed = name.trim();
        Session.user = trimmed; //! note
    }
    static String user() { return user; }
}
//// sample: through setters and helpers
class Defaults {
    static int timeout;
    static void setTimeout(int value) { timeout = value; }
}
class Client {
    private static String lastHost;
    private final String host;
    Client(String host, int timeout) {
        this.host = host;
        Defaults.setTimeout(timeout * 2); //! note
        remember(); //! note
    }
    private void remember() { lastHost = host; }
}
//// sample: in an initializer block
class Job {
    static Object lock;
    { lock = new Object(); } //! note
}
//// sample: two constructors are one cause
class Port {
    private static int number;
    Port(int value) { number = value; } //! note
    Port(String text) { number = Integer.parseInt(text); }
}
//// sample: counters
class Ticket {
    private static int count, total, next;
    private final int id;
    Ticket(int price) {
        count++;
        total += price;
        id = next;
        next = id + 1;
    }
}
//// sample: maxima
class Score {
    private static int best, worst;
    Score(int points) {
        best = Math.max(best, points);
        if (points < worst) worst = points;
    }
}
//// sample: a linked list
class Link {
    private static Link head;
    private final Link next;
    Link() {
        next = head;
        head = this;
    }
}
//// sample: atomics and collections
import java.util.*;
import java.util.concurrent.atomic.*;
class Named {
    private static final AtomicReference<String> LAST = new AtomicReference<>();
    private static List<String> all = new ArrayList<>();
    Named(String name) {
        LAST.set(name);
        all.add(name);
    }
}
//// sample: constants
class Engine {
    private static boolean used;
    private static String state;
    Engine(int power) {
        used = true;
        setState("on");
    }
    private static void setState(String value) { state = value; }
}
//// sample: only the first object writes
class Pool {
    private static String firstName;
    Pool(String name) { if (firstName == null) firstName = name; }
}
//// sample: an eager singleton
class Config {
    static final Config INSTANCE = new Config("a");
    private static String path;
    private Config(String value) { path = value; }
}
//// sample: a container's singleton
//// java: none
@org.springframework.stereotype.Component
class ContextHolder {
    private static Object context;
    ContextHolder(Object value) { context = value; }
}
//// sample: a parameter and a stored lambda
class Button {
    private static String label;
    private final Runnable action;
    Button(String label, String other) {
        label = label.trim();
        action = () -> Button.label = other;
    }
}
//// sample: a limit on the count does not make the write safe
class Seat {
    static int taken;
    static String guest;
    Seat(String name) {
        if (taken > 9) throw new IllegalStateException();
        guest = name; //! note
    }
}
//// sample: one call that sets two fields
class Proxy {
    static String host;
    static int port;
    static void use(String newHost, int newPort) { host = newHost; port = newPort; }
}
class Client { Client(String host) { Proxy.use(host, host.length()); } } //! note
//// sample: set up by the first object
class Screen {
    private static boolean ready;
    private static int instances, width, height;
    Screen(int size) {
        if (instances++ == 0) height = size;
        synchronized (Screen.class) {
            if (ready) return;
            width = size;
            ready = true;
        }
    }
}
//// sample: a reading of the clock, and a factory's new object
import java.util.*;
class Watch {
    static long started;
    static List<Long> laps;
    Watch() {
        started = System.nanoTime(); //! note
        laps = empty();
    }
    static List<Long> empty() { return new ArrayList<>(); }
}
//// sample: the same shared object each time
class Task {
    static Runtime runtime;
    Task(int id) { runtime = Runtime.getRuntime(); }
}
//// sample: through a setter that Lombok writes
//// java: none
class Defaults { @lombok.Setter private static String host; }
class Client { Client(String host) { Defaults.setHost(host); } } //! note
//// sample: a lazy singleton
class Config {
    private static Config instance;
    private static String path;
    private Config(String value) { path = value; }
    static synchronized Config get() {
        if (instance == null) instance = new Config("a");
        return instance;
    }
}
//// sample: shared state that is refreshed under the class's lock
class Devices {
    private static String[] names;
    Devices() { synchronized (Devices.class) { names = new String[0]; } }
}
//// sample: a branch deep in general code
class Editor {
    private static Object focused;
    private boolean active;
    Editor(Object document) { open(document); }
    void open(Object document) { show(document); }
    private void show(Object document) { if (active) focused = document; }
}

//// sample: two fields of one declaration
class Point {
    private static int x, y;

    Point(int left, int top) {
        x = left; //! warning patch
        y = top;
    }

    int sum() { return x + y; }
}
//// patched
    private int x, y;

//// sample: no patch where the declaration also holds a counter
class Ticket {
    private static int seat, sold;

    Ticket(int number) {
        seat = number; //! warning
        sold++;
    }

    int describe() { return seat + sold; }
}

//// sample: made once, and made in a loop
class Title {
    private static String text;
    Title(String value) { text = value; } //! note
    String text() { return text; }
}
class Row {
    private static String text;
    Row(String value) { text = value; } //! warning patch
    String text() { return text; }
}
class Main {
    public static void main(String[] args) {
        new Title("a");
        for (String each : args) new Row(each);
    }
}

//// sample: a static that holds the current one for everybody
class Level {
    static String current;
    Level(String name) { current = name; } //! note
    String name() { return current; }
}
class Game {
    String play() { new Level("a"); new Level("b"); return Level.current; }
}

//// sample: made twice through a factory, and read by a static helper
class Badge {
    private static String name;
    private Badge(String text) { name = text; } //! warning
    static Badge of(String text) { return new Badge(text); }
    private static String label() { return "#" + name; }
    @Override public String toString() { return label(); }
}
class Team { Object badges() { return java.util.List.of(Badge.of("a"), Badge.of("b")); } }
