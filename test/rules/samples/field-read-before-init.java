//// sample: an override across files, through a helper
//// prints: 100
//// file: shop/Invoice.java
package shop;
public class Invoice {
    public int due;
    public Invoice() { refresh(); } //! error
    private void refresh() { due = total(); }
    protected int total() { return 100; }
}
//// file: Main.java
import shop.*;
class Main extends Invoice {
    private final int rate;
    Main(int rate) { this.rate = rate; }
    @Override protected int total() { return super.total() + rate; }
    public static void main(String[] args) { System.out.println(new Main(20).due); }
}

//// sample: a field initializer needs what the constructor sets
//// prints: 0
//// patched prints: 12
class Main {
    private int width;
    private int height;
    private final int area = width * height; //! error patch

    Main(int width, int height) {
        this.width = Math.abs(width);
        this.height = height; // in rows
    }

    public static void main(String[] args) { System.out.println(new Main(-3, 4).area); }
}
//// patched
        this.height = height; // in rows
        this.area = this.width * this.height;
    }

//// sample: a final through a getter
//// prints: null!
//// patched prints: Ada!
class Main {
    final String greeting;
    private final String name;

    Main(String name) {
        greeting = getName() + "!"; //! error patch
        // Never null.
        this.name = name;
    }

    private String getName() { return name; }
    public static void main(String[] args) { System.out.println(new Main("Ada").greeting); }
}
//// patched
        // Never null.
        this.name = name;
        greeting = getName() + "!";

//// sample: an initializer reaches a later field through a method
//// prints: 0
//// patched prints: 10
class Main {
    int twice = doubled(); //! error patch
    int base = 5;
    private int doubled() { return base * 2; }
    public static void main(String[] args) { System.out.println(new Main().twice); }
}

//// sample: a record's accessor in its compact constructor
//// prints: 0
//// patched prints: 3
record Main(int size) {
    Main {
        System.out.println(size()); //! error patch
    }
    public static void main(String[] args) { new Main(3); }
}

//// sample: an inner object's initializer reads an outer field
//// prints: null
class Main {
    class Tag { final String text = name; }
    final Tag tag = new Tag(); //! error
    String name;
    Main(String name) {
        if (name == null) return;
        this.name = name;
    }
    public static void main(String[] args) { System.out.println(new Main("x").tag.text); }
}

//// sample: an anonymous subclass's own field
//// prints: 0
abstract class Main {
    Main() { show(); } //! error patch
    abstract void show();
    public static void main(String[] args) {
        new Main() {
            int count = 3;
            void show() { System.out.println(count); }
        };
    }
}

//// sample: an enum constant's body
//// prints: null
enum Main {
    ONE {
        String label = new String("one");
        String describe() { return label; }
    };
    final String text;
    Main() { text = describe(); } //! error patch
    abstract String describe();
    public static void main(String[] args) { System.out.println(ONE.text); }
}

//// sample: string conversion calls toString
//// prints: made null
class Base { Base() { System.out.println("made " + this); } } //! error patch
class Main extends Base {
    String name = new String("main");
    @Override public String toString() { return name; }
    public static void main(String[] args) { new Main(); }
}

//// sample: a lambda that a collection runs at once
//// prints: 0
abstract class Base {
    Base() { java.util.List.of("a").forEach(this::take); } //! error patch
    abstract void take(String item);
}
class Main extends Base {
    int limit = 5;
    void take(String item) { System.out.println(limit); }
    public static void main(String[] args) { new Main(); }
}

//// sample: a default method
//// prints: 0
interface Sized {
    int size();
    default void report() { System.out.println(size()); }
}
abstract class Base implements Sized { Base() { report(); } } //! error patch
class Main extends Base {
    int size = 2;
    public int size() { return size; }
    public static void main(String[] args) { new Main(); }
}

//// sample: a generic override
//// prints: null
abstract class Base<T> {
    Base(T item) { take(item); } //! error patch
    abstract void take(T item);
}
class Main extends Base<String> {
    String prefix = new String(">");
    Main() { super("a"); }
    void take(String item) { System.out.println(prefix); }
    public static void main(String[] args) { new Main(); }
}

//// sample: a null check that throws is not expecting null
//// prints: throws IllegalStateException
abstract class Base {
    Base() { check(); } //! error patch
    abstract void check();
}
class Main extends Base {
    String name = new String("x");
    void check() { if (name == null || name.isEmpty()) throw new IllegalStateException(); }
    public static void main(String[] args) { new Main(); }
}

//// sample: a flag that holds a setting
//// prints: quiet
abstract class Base {
    Base() { log(); } //! error patch
    abstract void log();
}
class Main extends Base {
    boolean verbose = true;
    void setVerbose(boolean verbose) { this.verbose = verbose; }
    void log() { System.out.println(verbose ? "loud" : "quiet"); }
    public static void main(String[] args) { new Main(); }
}

//// sample: a null that is passed on and checked elsewhere
//// prints: none
abstract class Base {
    Base() { show(); } //! error patch
    abstract void show();
    static String orNone(String text) { return text == null ? "none" : text; }
}
class Main extends Base {
    String name = new String("x");
    void show() { System.out.println(orNone(name)); }
    public static void main(String[] args) { new Main(); }
}

//// sample: Random seeds itself through setSeed
//// prints: throws NullPointerException
class Main extends java.util.Random {
    private final long[] state = new long[2];
    @Override public void setSeed(long seed) { state[0] = seed; } //! error
    public static void main(String[] args) { new Main(); }
}

//// sample: a copy constructor adds through the override
//// prints: throws NullPointerException
import java.util.*;
class Main extends HashSet<String> {
    private final List<String> log = new ArrayList<>();
    Main(Collection<String> items) { super(items); }
    @Override public boolean add(String item) { return log.add(item); } //! error patch
    public static void main(String[] args) { new Main(List.of("a")); }
}

//// sample: clean: other constructors of the JDK call nothing
import java.util.*;
class Bag extends HashSet<String> {
    private final List<String> log = new ArrayList<>();
    Bag(int capacity) { super(capacity); }
    @Override public boolean add(String item) { return log.add(item); }
}
class Quiet extends RuntimeException {
    private final String reason = new String("x");
    Quiet() { super("m", null, false, false); }
    @Override public Throwable fillInStackTrace() { reason.length(); return this; }
}

//// sample: clean: constants, null checks, ready flags and counters
//// prints: 7 1
abstract class Base {
    Base() { hook(); }
    abstract void hook();
}
class Main extends Base {
    final int constant = 3 + 4;
    final int library = Integer.MAX_VALUE;
    StringBuilder log = new StringBuilder();
    StringBuilder other = new StringBuilder();
    boolean ready;
    int calls, seen;
    Main() { calls += 0; ready = true; }
    void hook() {
        seen = constant + library - Integer.MAX_VALUE;
        calls++;
        if (log != null) log.append('x');
        StringBuilder copy = other;
        if (copy != null) copy.append('y');
        if (!ready) return;
        log.append(other);
    }
    public static void main(String[] args) { Main main = new Main(); System.out.println(main.seen + " " + main.calls); }
}

//// sample: clean: a constant argument rules the call out
abstract class Base {
    Base(boolean eager, String name) {
        if (eager) load();
        if (name != null) load();
    }
    abstract void load();
}
class Lazy extends Base {
    int size = 3;
    Lazy() { super(false, null); }
    void load() { System.out.println(size); }
}

//// sample: clean: two branches that exclude each other
class Modes {
    int size;
    Modes(boolean big, int count) {
        if (big) show(!big, count);
        if (count > 5) print();
        if (count < 3) size = 1;
    }
    private void show(boolean small, int count) { if (small) print(); }
    private void print() { System.out.println(size); }
}

//// sample: clean: a private constructor gets only what its file passes
class Checked {
    int size;
    private Checked(boolean logs) {
        if (logs) print();
        size = 1;
    }
    static Checked of() { return new Checked(false); }
    private void print() { System.out.println(size); }
}

//// sample: clean: set earlier on the way, and never set at all
abstract class Base {
    Base() { prepare(); show(); }
    abstract void prepare();
    abstract void show();
}
class Sub extends Base {
    String name;
    int unused;
    void prepare() { name = "x"; }
    void show() { System.out.println(name.length() + unused); }
}

//// sample: clean: captured locals and the outer instance
//// prints: 4 5
abstract class Base {
    Base() { show(); }
    abstract void show();
}
class Main {
    int outer = 5;
    void run(int local) {
        new Base() {
            int own;
            void show() { System.out.println(local + " " + outer); }
        };
    }
    public static void main(String[] args) { new Main().run(4); }
}

//// sample: clean: a field set before super
//// java: 25
abstract class Base {
    Base() { show(); }
    abstract void show();
}
class Sub extends Base {
    final int size;
    Sub(int size) {
        this.size = size;
        super();
    }
    void show() { System.out.println(size); }
}

//// sample: clean: a stored lambda, an overload and a private namesake
class Base {
    Runnable later = () -> show(1);
    Base() { show("x"); quiet(); }
    void show(int number) { }
    void show(String text) { }
    private void quiet() { }
}
class Sub extends Base {
    int size = 1;
    void show(int number) { System.out.println(size); }
    void quiet() { System.out.println(size); }
}

//// sample: clean: running state starts from its default
class Cursor {
    private int position, largest, width;
    private Object head;
    Cursor(int[] values) {
        position = scan();
        for (int value : values) {
            largest = Math.max(largest, value);
            head = new Object[] {head};
        }
        resize(3);
    }
    private int scan() { return position + 1; }
    void advance() { position = scan(); }
    final void resize(int wanted) {
        int old = width;
        width = wanted;
        System.out.println(old);
    }
}

//// sample: clean: a range check rules a loop out
class Table {
    private long size;
    private Object[] slots;
    Table(long capacity) {
        if (capacity < 0 || capacity > 1000) throw new IllegalArgumentException();
        while (size > capacity) evict();
        slots = new Object[8];
    }
    private void evict() { slots[0] = null; size--; }
}

//// sample: clean: a superclass in a jar
//// java: none
class Sub extends org.library.Base {
    int size = 1;
    @Override public void hook() { System.out.println(size); }
}

//// sample: clean: plain compile errors are the compiler's
//// java: none
class Broken {
    int early = late + 1;
    int late = Integer.parseInt("2");
    final int blank;
    Broken() { System.out.println(blank); blank = 1; }
}

//// sample: a fallback for a null argument
//// prints: null
class Main {
    final String name;
    String fallback;
    Main(String name) {
        this.name = name == null ? fallback() : name; //! error patch
        fallback = "none";
    }
    private String fallback() { return fallback; }
    public static void main(String[] args) { System.out.println(new Main(null).name); }
}

//// sample: clean: a branch on a value that the simulation has lost proves nothing
class Cache {
    private int timeout;
    private final StringBuilder store;
    Cache(String text) {
        timeout = 60;
        try {
            timeout = Integer.parseInt(text);
        } catch (NumberFormatException e) {
            setTimeout(60);
        }
        store = new StringBuilder();
    }
    private void setTimeout(int seconds) { if (timeout != seconds) store.append(seconds); }
}

//// sample: clean: a method that adjusts the field is ready for any value
final class Window {
    private int position, limit;
    Window(int position, int limit) {
        limit(limit);
        position(position);
    }
    void limit(int wanted) {
        limit = wanted;
        if (position > wanted) position = wanted;
    }
    void position(int wanted) { position = wanted; }
}

//// sample: clean: a null test that serves another constructor
final class Trust {
    private final Object parameters;
    private final String anchors;
    Trust(String anchors) { this.parameters = null; this.anchors = anchors; }
    Trust(Object parameters) { this.parameters = parameters; this.anchors = describe(); }
    private String describe() { return parameters == null ? anchors : "" + parameters; }
}

//// sample: after a long loop, and under a test of a known string
abstract class Base {
    Base(String mode) {
        int round = 0;
        while (true) if (round++ > 100) break;
        if (mode.startsWith("eager")) show(); //! error
    }
    abstract void show();
}
class Sub extends Base {
    private String title;
    Sub() { super("eagerly"); reset(); }
    final void reset() { title = "none"; }
    void clear() { title = ""; }
    void show() { System.out.println(title); }
}

//// sample: clean: tests whose outcome the arguments settle
import java.util.Map;
abstract class Base {
    Base(Object option, Map<String, String> settings) {
        this();
        if (option instanceof String || Math.max(1, 2) == 1 || Integer.parseInt("3") == 0) show();
        if (getClass() == Base.class) show();
        settings.forEach((key, value) -> show());
    }
    Base(String... names) { for (String name : names) show(); }
    abstract void show();
}
class Sub extends Base {
    int size = 1;
    Sub() { }
    Sub(int unused) { super(5, Map.of()); }
    void show() { System.out.println(size); }
}

//// sample: a static set asks for the hash code
class Key {
    static final java.util.Set<Key> ALL = new java.util.HashSet<>();
    String name;
    Key(String name) {
        ALL.add(this); //! error patch
        this.name = name;
    }
    @Override public int hashCode() { return name.hashCode(); }
}

//// sample: clean: a ready flag that is negated and handed to a check
//// prints: 1
final class Batch {
    private int size;
    private boolean sealed;
    Batch() { add(); sealed = true; }
    void add() { java.util.Objects.requireNonNull(Boolean.valueOf(!sealed)); size++; }
    int size() { return size; }
}
class Main { public static void main(String[] args) { System.out.println(new Batch().size()); } }

//// sample: clean: a flag that is declared off, and raised through its setter at the end
final class Pane {
    private boolean forwarding = false;
    private int own;
    Pane() { add(); setForwarding(true); }
    void add() { if (!forwarding) own++; }
    void setForwarding(boolean forwarding) { this.forwarding = forwarding; }
}

//// sample: clean: a key is not the static that it is compared with
//// prints: 4
class Keys { static final Object DIRECTION = Keys.named("direction"); static Object named(String name) { return name; } }
final class Page {
    private final StringBuilder text;
    Page() { put("width"); text = new StringBuilder("text"); }
    void put(Object key) { if (key == Keys.DIRECTION) text.reverse(); }
    int length() { return text.length(); }
}
class Main { public static void main(String[] args) { System.out.println(new Page().length()); } }

//// sample: clean: a size that was raised to a minimum
final class Gap {
    private final int[] marks;
    Gap(int size) { if (Math.max(size, 2) < 2) grow(); marks = new int[1]; }
    private void grow() { marks[0]++; }
}

//// sample: clean: a flag that hangs on a lost value
final class Dial {
    private final int[] marks;
    Dial() {
        boolean isOdd = false;
        if (Integer.bitCount(3) == 1) isOdd = true;
        if (isOdd) grow();
        marks = new int[1];
    }
    private void grow() { marks[0]++; }
}

//// sample: clean: the elements of a list that the simulation has lost sight of
import java.util.*;
final class Group {
    private final List<Object> children = new ArrayList<>();
    private final int[] marks;
    Group() {
        Collections.reverse(children);
        for (Object child : children) if (child != null) grow();
        marks = new int[1];
    }
    private void grow() { marks[0]++; }
}

//// sample: an argument may equal a library's constant
final class Label {
    private final String text;
    Label(int style, String text) {
        if (style == java.util.Calendar.LONG) widen(); //! error patch
        this.text = text;
    }
    private void widen() { System.out.println(text.length()); }
}

//// sample: clean: a setter looks at the value it replaces, or gets one built on it
final class Jump {
    private String target;
    private int flags;
    Jump(String target) { setTarget(target); setFlags(flags | 4); }
    void setTarget(String target) { moved(this.target, target); this.target = target; }
    void setFlags(int flags) { this.flags = flags; }
    private static void moved(String from, String to) { System.out.println(from + " to " + to); }
}

//// sample: clean: an assertion rules a path out
final class Key {
    private StringBuilder session;
    Key(long id) {
        assert id != 0;
        if (id == 0) close();
        session = new StringBuilder();
    }
    private void close() { session.setLength(0); }
}

//// sample: clean: whether a value is null hangs on a lost one
final class Clock {
    private final String zero;
    Clock() {
        String fraction = null;
        if (java.util.Calendar.LONG != 2) fraction = "1";
        if (fraction != null) check();
        zero = String.valueOf(0);
    }
    private void check() { zero.length(); }
}

//// sample: clean: a collection that is given a capacity or an order is still empty
import java.util.*;
final class Board {
    private final Map<String, String> recent = new LinkedHashMap<>(8, 0.5f, true);
    private final Set<String> sorted = new TreeSet<>((first, second) -> second.compareTo(first));
    private final StringBuilder view;
    Board(int capacity) {
        List<String> pinned = new ArrayList<>(capacity);
        recent.values().forEach(this::draw);
        recent.keySet().forEach(this::draw);
        for (String each : sorted) draw(each);
        for (String each : pinned) draw(each);
        view = new StringBuilder();
    }
    private void draw(String note) { view.append(note); }
}

//// sample: a copy of the caller's collection may have elements
import java.util.*;
final class Board {
    private final StringBuilder view;
    Board(List<String> notes) {
        for (String each : new ArrayList<>(notes)) draw(each); //! error patch
        view = new StringBuilder();
    }
    private void draw(String note) { view.append(note); }
}

//// sample: clean: an object fills itself before it freezes
import java.util.*;
final class Tags {
    private final List<String> names = new ArrayList<>();
    private final boolean readOnly;
    Tags(String first, boolean readOnly) {
        add(first);
        this.readOnly = readOnly;
    }
    void add(String name) {
        if (readOnly) throw new IllegalStateException();
        names.add(name);
    }
}

//// sample: clean: an inherited library method is not taken to fill the subclass's collections
import java.util.*;
final class Gallery extends javax.swing.JPanel {
    private final Map<String, String> captions = new HashMap<>();
    private final Deque<String> queue = new ArrayDeque<>();
    private final StringBuilder footer;
    Gallery(boolean framed) {
        if (framed) setOpaque(true);
        setLayout(null);
        captions.values().forEach(this::show);
        for (String each : queue) show(each);
        if (!queue.isEmpty()) show("more");
        footer = new StringBuilder();
    }
    private void show(String text) { footer.append(text); }
}

//// sample: a collection that was handed to a library may have been filled
import java.util.*;
final class Gallery extends javax.swing.JPanel {
    private final List<String> captions = new ArrayList<>();
    private final StringBuilder footer;
    Gallery(String[] given) {
        setLayout(null);
        Collections.addAll(captions, given);
        for (String each : captions) show(each); //! error patch
        footer = new StringBuilder();
    }
    private void show(String text) { footer.append(text); }
}

//// sample: clean: Lombok moves a lazy getter's initializer out of construction
//// java: none
import lombok.AccessLevel;
import lombok.Getter;
abstract class Later {
    @Getter(value = AccessLevel.PACKAGE, lazy = true) private final String value = resolve();
    abstract String resolve();
}
class Report extends Later {
    @Getter(lazy = true) private final int width = measure();
    private final String title;
    Report(String title) { this.title = title; }
    String resolve() { return title.trim(); }
    private int measure() { return title.length(); }
}

//// sample: clean: a test for 0 puts the work off, and the constructor makes up for it
class Badge extends javax.swing.JLabel {
    private final float scale;
    Badge(float scale) {
        this.scale = scale;
        resize();
    }
    @Override public void updateUI() { resize(); }
    private void resize() {
        if (scale == 0) return;
        setSize((int) scale, (int) scale);
    }
}

//// sample: a test for 0 skips the work for good
class Badge {
    private final int scale;
    Badge(int scale) {
        resize(); //! warning patch
        this.scale = scale;
    }
    private void resize() {
        if (scale == 0) return;
        System.out.println("resized");
    }
}

//// sample: clean: the first link of a chain has no parent
class Parser {
    private Scope current = new Scope();
    void open() { current = new Scope(); }
    private class Scope {
        final Scope parent;
        Scope() { parent = current; }
    }
}

//// sample: a method that is called all the time compares the old value with the new
final class Tint {
    private String colour;
    private String filter;
    Tint() {
        refresh(); //! note
        setColour("red");
    }
    void setColour(String colour) {
        this.colour = colour;
        refresh();
    }
    private boolean refresh() {
        String before = filter;
        filter = colour == null ? null : "tint " + colour;
        return !java.util.Objects.equals(before, filter);
    }
}

//// sample: clean: a widget that was just made has no children to go through
final class Tabs {
    private final javax.swing.JPanel strip = new javax.swing.JPanel();
    private final int width;
    Tabs(int width) {
        layOut();
        this.width = width;
    }
    private void layOut() {
        for (int index = 0; index < strip.getComponentCount(); index++) strip.getComponent(index).setSize(width, 1);
    }
}

//// sample: every setter works the header out again
final class Policy {
    private String age;
    private String scope;
    private String header;
    Policy() {
        setScope("all"); //! note
        setAge("1y");
    }
    void setScope(String scope) { this.scope = "scope=" + scope; update(); }
    void setAge(String age) { this.age = "age=" + age; update(); }
    private void update() { header = age + ";" + scope; }
}

//// sample: clean: an empty set contains nothing
import java.util.*;
final class Sprite {
    private final Set<String> flags = new HashSet<>();
    private final int height;
    Sprite(int height) {
        pose();
        this.height = height;
    }
    private void pose() { if (flags.contains("crouching")) System.out.println(height / 2); }
}

//// sample: every implementation calls back
interface Shelf { void put(Book book); }
class Plain implements Shelf { public void put(Book book) { book.title().length(); } }
class Sorted implements Shelf { public void put(Book book) { book.title().trim(); } }
final class Book {
    private final String title;
    Book(Shelf shelf, String title) {
        shelf.put(this); //! error patch
        this.title = title;
    }
    String title() { return title; }
}

//// sample: only one implementation calls back
interface Shelf { void put(Book book); }
class Plain implements Shelf { public void put(Book book) { } }
class Sorted implements Shelf { public void put(Book book) { book.title().trim(); } }
final class Book {
    private final String title;
    Book(Shelf shelf, String title) {
        shelf.put(this); //! warning patch
        this.title = title;
    }
    String title() { return title; }
}

//// sample: an array sized by an unset field is overrun
//// prints: throws ArrayIndexOutOfBoundsException
class Main {
    private int size;
    private final int[] slots = new int[size]; //! error
    Main(int size) { slots[0] = 1; this.size = size; }
    public static void main(String[] args) { new Main(2); }
}

//// sample: a question that the constructor asks, and whose working is lost
class Device { static boolean isSmall() { return Integer.bitCount(Integer.parseInt("7f", 16)) > 3; } }
final class Dialog {
    private final StringBuilder box;
    Dialog() {
        if (Device.isSmall()) shift(); //! warning patch
        box = new StringBuilder();
    }
    private void shift() { box.append(' '); }
}

//// sample: the superclass's call moves into its subclasses
//// prints: throws NullPointerException
//// patched prints: [home] []
//// file: Page.java
abstract class Page {
    Page() {
        build(); //! error patch
    }
    abstract void build();
}
//// file: Main.java
import java.util.*;
class Main extends Page {
    final List<String> links = new ArrayList<>();
    void build() { links.add("home"); }
    static class Blank extends Page {
        final List<String> links;
        Blank() {
            links = new ArrayList<>();
        }
        void build() { }
    }
    public static void main(String[] args) { System.out.println(new Main().links + " " + new Blank().links); }
}

//// sample: the override creates what it needs
//// prints: throws NullPointerException
//// patched prints: [7]
import java.util.*;
class Source { Source(int seed) { accept(seed); } void accept(int value) { } } //! error patch
class Main extends Source {
    private final List<Integer> seen = new ArrayList<>();
    Main() { super(7); }
    @Override void accept(int value) {
        seen.add(value);
    }
    public static void main(String[] args) { System.out.println(new Main().seen); }
}

//// sample: the call goes below an assignment that cannot rise
//// prints: 0
//// patched prints: 12
class Main {
    private int side, area;
    Main(String text) {
        measure(); //! error patch
        int half = Integer.parseInt(text);
        side = half * 2;
    }
    private void measure() { area = side * 3; }
    public static void main(String[] args) { System.out.println(new Main("2").area); }
}

//// sample: an inherited hook calls further ones only if the override lets it
//// prints: made | throws NullPointerException
import java.awt.Font;
import javax.swing.*;

class Bare extends JPanel {
    private final JLabel title = new JLabel();

    @Override public void updateUI() {}

    @Override public void setFont(Font font) { title.setFont(font); }
}

class Titled extends JPanel {
    private final JLabel title = new JLabel();

    @Override public void updateUI() { super.updateUI(); }

    @Override public void setFont(Font font) { title.setFont(font); } //! error patch
}

class Main {
    public static void main(String[] args) {
        new Bare();
        System.out.println("made");
        new Titled();
    }
}

//// sample: a layout that later code works out again
abstract class Widget {
    int left;
    Widget() { layOut(); } //! warning patch
    abstract void layOut();
    void moved() { layOut(); }
}
final class Icon extends Widget {
    private final int margin;
    Icon(int margin) { this.margin = margin; }
    void layOut() { left = margin * 2; }
}

//// sample: every overload that an unknown type may choose reads the field
//// java: none
import java.util.*;
class Receipt {
    private final List<String> rows;
    Receipt(library.Source source) {
        write(source.next()); //! error patch
        rows = new ArrayList<>();
    }
    private void write(String row) { rows.add(row); }
    private void write(Number amount) { rows.add("$" + amount); }
}

//// sample: clean: a parser refuses chunks that come in the wrong order
import java.io.*;
final class Decoder {
    private byte[] palette;
    Decoder(InputStream in) throws IOException {
        for (int kind = in.read(); kind >= 0; kind = in.read()) {
            if (kind == 1) readAlpha(in);
            else palette = new byte[kind];
        }
    }
    private void readAlpha(InputStream in) throws IOException {
        if (palette == null) throw new IOException("alpha before the palette");
        in.read(palette, 0, palette.length);
    }
}

//// sample: clean: a null check that picks a fallback expects the null
final class Banner {
    final String shown = this.title != null ? this.title : "untitled";
    private String title;
    Banner(String title) { this.title = title; }
}

//// sample: a crash that a handler takes
//// prints: 0
class Counter {
    int size;
    String text;

    Counter(String given) {
        try {
            size = length(); //! warning patch
        } catch (RuntimeException ignored) {
        }
        text = given;
    }

    private int length() { return text.length(); }
}

class Main {
    public static void main(String[] args) { System.out.println(new Counter("abc").size); }
}

//// sample: an override behind a test of its own class's state
abstract class Form extends javax.swing.JPanel {
    Form() {
        add(new javax.swing.JLabel());
        update();
    }

    abstract void update();
}

class PartForm extends Form {
    private final String part;
    private javax.swing.JButton split;

    PartForm(String part) {
        this.part = part;
        addButton();
    }

    void addButton() { split = new javax.swing.JButton(); }

    @Override void update() {
        if (split != null) split.setText(part.trim());
    }
}

//// sample: work that is left out at first, and done when the subclass asks again
//// prints: scan
abstract class Pane {
    Pane() { build(); }

    abstract void build();
}

class ScanPane extends Pane {
    private final boolean scannable;

    ScanPane(boolean scannable) {
        this.scannable = scannable;
        build();
    }

    @Override final void build() {
        if (scannable) System.out.println("scan");
    }
}

class Main {
    public static void main(String[] args) { new ScanPane(true); }
}

//// sample: only a helper of the constructor ever reads the wrong value
class Scale {
    private int rate;
    private int draft;

    Scale(int given) {
        draft = rate * 2; //! note patch
        rate = given;
        int unused = preview();
    }

    private int preview() { return draft; }
}
