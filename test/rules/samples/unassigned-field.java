//// sample: nothing assigns a list, an array, a static or a boxed number
//// prints: throws NullPointerException
import java.util.*;
class Main {
    private List<String> names; //! error patch
    private int[] counts = null; //! error
    private static Map<String, String> cache; //! error
    private Integer limit; //! error
    void add(String name) { names.add(name); }
    int first() { return counts[0]; }
    static String find(String key) { return cache.get(key); }
    boolean allows(int count) { return count < limit; }
    public static void main(String[] args) { new Main().add("a"); }
}

//// sample: only null is assigned, and a getter's result is used
class Log {
    private StringBuilder text; //! error
    private StringBuilder text() { return text; }
    void add(String line) { text().append(line); }
    void close() { text = null; }
}

//// sample: a local in a helper takes the value
class Panel {
    private StringBuilder title; //! error
    Panel() { build(); }
    private void build() {
        StringBuilder title;
        title = new StringBuilder();
    }
    int width() { return title.length(); }
}

//// sample: the parameter is never stored
//// prints: throws NullPointerException
//// patched prints: 3
class Main {
    private String name; //! error patch
    Main(String name) {
    }
    public static void main(String[] args) { System.out.println(new Main("Ada").name.length()); }
}
//// patched
    Main(String name) {
        this.name = name;
    }

//// sample: one constructor leaves the field null
//// prints: throws NullPointerException
import java.util.*;
class Main {
    private List<String> items;
    private String owner;
    Main() { items = new ArrayList<>(); }
    Main(String owner) { this.owner = owner; } //! warning
    int count() { return measure(); }
    private int measure() { return items.size(); }
    public static void main(String[] args) { new Main("Ada").count(); }
}

//// sample: a constructor passes null on
class Label {
    private final String text;
    Label() { this(null); } //! warning
    Label(String text) { this.text = text; }
    int width() { return text.length(); }
}

//// sample: an empty constructor that is not a framework's
class Engine {
    String model;
    Engine() { } //! warning
    Engine(String model) { this.model = model; }
    String shout() { return model.toUpperCase(); }
}

//// sample: injected and Lombok-written fields
import org.springframework.beans.factory.annotation.Value;
class Client {
    @Value("url") private String url;
    @lombok.Setter private String token;
    int length() { return url.length() + token.length(); }
}
@lombok.AllArgsConstructor
class Point {
    private String name;
    int length() { return name.length(); }
}

//// sample: native code and variable handles write fields
import java.util.concurrent.atomic.AtomicReferenceFieldUpdater;
class Device {
    private byte[] state;
    native void open();
    int size() { return state.length; }
}
class Cell {
    static final AtomicReferenceFieldUpdater<Cell, String> VALUE =
        AtomicReferenceFieldUpdater.newUpdater(Cell.class, String.class, "value");
    private volatile String value;
    int size() { return value.length(); }
}

//// sample: a mapper is given the class
class Reply {
    private Entry entry;
    int size() { return entry.size(); }
    static Reply parse(java.util.function.Function<Class<Reply>, Reply> mapper) { return mapper.apply(Reply.class); }
}
class Entry {
    private String text;
    int size() { return text.length(); }
}

//// sample: the outer class assigns it
class Tree {
    static class Node {
        private Node next;
        int depth() { return next.depth() + 1; }
    }
    void link(Node first, Node second) { first.next = second; }
}

//// sample: every use is checked
class Hook {
    private Runnable action;
    void fire() { if (action != null) run(); }
    private void run() { action.run(); }
}

//// sample: a setter or lazy initialization makes up for the constructor
import java.util.*;
class Shelf {
    private String label;
    private List<String> books;
    Shelf() { }
    Shelf(String label, List<String> books) { this.label = label; this.books = books; }
    void setLabel(String label) { this.label = label; }
    int width() { return label.length(); }
    int count() { prepare(); return books.size(); }
    private void prepare() { if (books == null) books = new ArrayList<>(); }
}

//// sample: the object's state tells which field holds the value
class Value {
    private final boolean isText;
    private String text;
    private int[] numbers;
    Value(String text) { this.text = text; isText = true; }
    Value(int[] numbers) { this.numbers = numbers; isText = false; }
    int size() { return isText ? text.length() : numbers.length; }
    char initial() {
        if (!isText) throw new IllegalStateException();
        return text.charAt(0);
    }
}

//// sample: constructors for frameworks
class Customer {
    private String name;
    protected Customer() { }
    Customer(String name) { this.name = name; }
    int width() { return name.length(); }
}
class Invoice {
    private String number;
    /** For Jackson. */
    public Invoice() { }
    Invoice(String number) { this.number = number; }
    int width() { return number.length(); }
}

//// sample: the subclass that leaves the field null overrides its user
abstract class Source {
    private String text;
    Source() { }
    Source(String text) { this.text = text; }
    int size() { return text.length(); }
}
class Empty extends Source {
    @Override int size() { return 0; }
}

//// sample: null is replaced by a fallback
class Label {
    private final String text;
    Label() { this(null); }
    Label(String text) { this.text = text == null ? "" : text; }
    int width() { return text.length(); }
}

//// sample: a primitive, and a field that is only passed on
class Meter {
    private int count;
    private String unit;
    public String toString() { return count + unit; }
}

//// sample: a sentinel does without its fields
class Link {
    static final Link END = new Link();
    private final String key;
    private Link() { key = null; }
    Link(String key) { this.key = key; }
    int width() { return key.length(); }
}

//// sample: a helper sets the field, and a failure clears it
class Certificate {
    private byte[] encoded;
    Certificate(byte[] encoded) { this.encoded = encoded; }
    Certificate(String text) {
        try { parse(text); } catch (RuntimeException failure) { encoded = null; throw failure; }
    }
    private void parse(String text) { encoded = text.getBytes(); }
    int size() { return encoded.length; }
}

//// sample: objects that native code makes or fills
class Frame {
    private String method;
    private Frame() { }
    int width() { return method.length(); }
}
class Natives { static native void fill(Handle handle); }
class Handle {
    private String name;
    Handle(String name) { this.name = name; }
    Handle(int id) { Natives.fill(this); }
    int width() { return name.length(); }
}

//// sample: unboxing, and a use in a lambda
class Counter {
    private Integer count; //! error
    private Long total; //! error
    private StringBuilder log; //! error
    int count() { return count; }
    String next() { return "" + (total + 1); }
    Runnable cleaner() { return () -> log.setLength(0); }
}

//// sample: a static switch guards the use
class Stack {
    static final boolean COUNTS = Boolean.getBoolean("counts");
    private final StringBuilder counts;
    Stack() { this(null); }
    Stack(StringBuilder counts) { this.counts = counts; }
    void dispose() { if (COUNTS) counts.append(1); }
}

//// sample: subclasses set the field
class Format {
    protected String name;
    Format() { }
    Format(String name) { this.name = name; }
    int width() { return name.length(); }
}
class Png extends Format { Png() { name = "png"; } }
abstract class Plugin {
    protected String[] names;
    public Plugin() { }
    public Plugin(String[] names) { this.names = names; }
    String[] names() { return names.clone(); }
}

//// sample: a constructor picks the parts that its object does without
class Node {
    private final String[] arguments;
    private final String function;
    Node(int index) { this(index, null, null); }
    Node(int index, String function, String[] arguments) { this.function = function; this.arguments = arguments; }
    int arity() { return arguments.length; }
}

//// sample: a set-up method declares a local in the field's place
//// prints: throws NullPointerException
//// patched prints: 1
import java.util.*;

class Menu {
    private List<String> items; //! error patch

    Menu() { build(); }

    private void build() {
        List<String> items = new ArrayList<>();
        items.add("tea");
    }

    int size() { return items.size(); }
}

class Main {
    public static void main(String[] args) { System.out.println(new Menu().size()); }
}
//// patched
        items = new ArrayList<>();

//// sample: assigned through a collection's element or a lambda's parameter
import java.util.*;

class Row {
    private String label;
    private String note;

    static void fill(List<Row> rows) {
        rows.get(0).label = "first";
        rows.forEach(row -> row.note = "");
    }

    int width() { return label.length() + note.length(); }
}

//// sample: a request's body, and the result of a method that a framework implements
//// java: none
class Order {
    private String item;

    int size() { return item.length(); }
}

class Customer {
    private String name;

    int size() { return name.length(); }
}

class Shop {
    @PostMapping("/orders")
    int place(@RequestBody Order order) { return order.size(); }
}

interface CustomerMapper {
    java.util.List<Customer> findAll();
}

//// sample: a mapper reaches a class through a subclass and two holders
//// java: none
class Entry {
    private String key;

    int size() { return key.length(); }
}

class Track extends Entry { }

class Album {
    private java.util.List<Track> tracks = new java.util.ArrayList<>();
}

class Library {
    private Album latest;

    static Library read(Gson gson, String json) { return gson.fromJson(json, Library.class); }
}

//// sample: a namesake in another package goes to a mapper
//// file: shop/Item.java
package shop;

class Item {
    private String name; //! error

    int size() { return name.length(); }
}
//// file: feed/Item.java
package feed;

class Item {
    static String kind() { return String.valueOf(Item.class); }
}

//// sample: reflection from a superclass or another file, and injection by a Javadoc tag
//// file: Settings.java
import java.io.File;

class Filled {
    Filled() throws Exception {
        for (var field : getClass().getDeclaredFields()) {
            field.setAccessible(true);
            field.set(this, "");
        }
    }
}

class Settings extends Filled {
    private String host;

    Settings() throws Exception { }

    int size() { return host.length(); }
}

class Goal {
    private static String mode;
    /** @parameter */
    private File output;

    boolean run() { return output.mkdirs() && mode.isEmpty(); }
}
//// file: Launcher.java
class Launcher {
    void prepare() throws Exception {
        var field = Goal.class.getDeclaredField("mode");
        field.setAccessible(true);
        field.set(null, "fast");
    }
}

//// sample: a library's static through the field, and an exception that is expected
//// prints: 1 | expected
import java.util.Calendar;

class Main {
    private Thread worker;
    private Calendar calendar;
    private String missing;

    void run() throws InterruptedException {
        worker.sleep(1);
        System.out.println(calendar.YEAR);
        try {
            missing.length();
        } catch (NullPointerException e) {
            System.out.println("expected");
        }
    }

    public static void main(String[] args) throws InterruptedException { new Main().run(); }
}

//// sample: a service is no mapper's data, whoever names its class
//// java: none
@Service
class Billing {
    private Ledger ledger; //! error

    void charge() { ledger.book(); }
}

class BillingTest {
    Billing billing = context.getBean(Billing.class);
}

//// sample: a class whose many fields nothing sets is filled from outside
class StackFrame {
    private long pointer;
    private int number;
    private String method;
    private Object[] locals;
    Object local(int index) { return locals[index]; }
    boolean isIn(String name) { return method.equals(name) && pointer > number; }
}

//// sample: clean: a protected helper that the class calls only where it has the field
public class Session {
    private StringBuilder link;
    private String address;
    public Session(String address) { this.address = address; }
    public Session(StringBuilder link) { this.link = link; }
    public StringBuilder link() {
        if (link == null) connect();
        return link;
    }
    protected void connect() { link = new StringBuilder(address.trim()); }
}

//// sample: clean: a private constructor makes a prototype, and a test's fixture is partial
//// file: src/main/java/Cursor.java
public class Cursor {
    public static final Cursor PROTOTYPE = new Cursor();
    private String text;
    private Cursor() { }
    public Cursor(String text) { this.text = text; }
    public int length() { return text.length(); }
}
//// file: src/test/java/Fixture.java
class Fixture {
    private String name;
    Fixture(int id) { }
    Fixture(String name) { this.name = name; }
    int length() { return name.length(); }
}

//// sample: clean: a library is asked to fill the object's fields
//// java: none
import org.example.json.Tester;
class OrderJsonCheck {
    private Tester<String> json;
    void prepare() { Tester.initFields(this, "lenient"); }
    void verify() { json.write("order"); }
}

//// sample: a text that is only appended to, and a sum that starts from null
//// prints: nullab
//// patched prints: ab
import java.math.BigDecimal;
class Main {
    private String payload; //! error patch
    private BigDecimal total; //! error
    void receive(String chunk) { payload += chunk; }
    void book(BigDecimal amount) { total = total.add(amount); }
    public static void main(String[] args) {
        Main reply = new Main();
        reply.receive("a");
        reply.receive("b");
        System.out.println(reply.payload);
    }
}

//// sample: clean: a boxed default is a value, and a text is reset before it grows
class Options {
    private Boolean isVisible = false;
    private String line;
    void show(Boolean wanted) { if (!isVisible.equals(wanted)) isVisible = wanted; }
    void begin() { line = ""; }
    void add(String word) { line += word; }
}

//// sample: another class uses a field that nothing assigns, also through its getter
class Kitchen {
    StringBuilder clock; //! error
    private int[] shelves; //! error
    int[] shelves() { return shelves; }
}
class Cook {
    static int look(Kitchen kitchen) { return kitchen.clock.length() + kitchen.shelves().length; }
}

//// sample: a library's field is left to its users, unless the library makes such objects itself
//// file: lib/Hooks.java
package lib;
public class Hooks {
    public Runnable onClose;
    public void close() { onClose.run(); }
}
//// file: lib/Session.java
package lib;
public class Session {
    public Runnable onClose; //! warning
    public void close() { onClose.run(); }
    public static void once() { new Session().close(); }
}

//// sample: the steps of a set-up are out of order
//// prints: throws NullPointerException
//// patched prints: 1
import java.util.*;
class Main {
    private List<String> routes; //! error patch
    void init() {
        addDefaults();
        createTable();
    }
    private void createTable() { routes = new ArrayList<>(); }
    private void addDefaults() { routes.add("/"); }
    public static void main(String[] args) {
        Main gateway = new Main();
        gateway.init();
        System.out.println(gateway.routes.size());
    }
}
//// patched
        createTable();
        addDefaults();

//// sample: clean: a method lets go of the old value before it takes a new one
class Player {
    private StringBuilder track;
    private boolean isPlaying;
    void play(String name) {
        if (isPlaying) track.setLength(0);
        track = new StringBuilder(name);
        isPlaying = true;
    }
}

//// sample: a static that only an instance block assigns
//// prints: throws NullPointerException
//// patched prints: 4
class Checks {
    private static String postcode; //! error patch
    { postcode = "0150"; }
    static int length() { return postcode.length(); }
}
class Main {
    public static void main(String[] args) { System.out.println(Checks.length()); }
}

//// sample: a static table that an instance block fills
//// prints: null
//// patched prints: 1
import java.util.*;
class Dart {
    private static final Map<String, Integer> DAMAGE = new HashMap<>();
    { //! warning patch
        DAMAGE.put("plain", 1);
    }
    static Integer damageOf(String kind) { return DAMAGE.get(kind); }
}
class Main {
    public static void main(String[] args) { System.out.println(Dart.damageOf("plain")); }
}

//// sample: clean: the one object that a framework makes keeps itself in a static
class Plugin {
    private static Plugin instance;
    private String name = "plugin";
    Plugin() { instance = this; }
    static String name() { return instance.name; }
}

//// sample: a singleton that is never stored
//// prints: false
//// patched prints: true
class Main {
    private static Main only; //! warning patch
    static Main get() {
        if (only == null) return new Main();
        return only;
    }
    public static void main(String[] args) { System.out.println(get() == get()); }
}

//// sample: the field is assigned only for some arguments
import java.util.*;
class Walker {
    private List<String> trail;
    Walker(boolean tracing) { if (tracing) trail = new ArrayList<>(); } //! warning
    void step(String to) { trail.add(to); }
}

//// sample: clean: branches that cover all cases, and a failure that callers ask for
class Header {
    private String kind;
    private int[] sizes;
    private boolean isValid;
    Header(int mode) {
        if (mode == 0) kind = "plain";
        else if (mode == 1) kind = "packed";
        if (mode > 1) return;
        sizes = new int[mode];
        isValid = true;
    }
    int size() { return kind.length() + sizes.length; }
}

//// sample: two constructors leave out one field, and another class puts it into a text
class Store {
    String shelf;
    Store(String site, String shelf) { this.shelf = shelf; }
    Store(String site) { } //! warning
    Store(int number) { }
}
class Labels {
    static String of(Store store) { return store.shelf + "/parcels"; }
}

//// sample: a class with two kinds of object
class Editor {
    private final boolean isViewer;
    private StringBuilder draft;
    Editor(StringBuilder draft) { this.draft = draft; isViewer = false; }
    Editor(int page) { isViewer = true; } //! note
    void type(char key) { draft.setCharAt(0, key); }
}

//// sample: one constructor of three skips a number
class Pool {
    private String host;
    private int port;
    Pool(String host) { this.host = host; } //! warning
    Pool(String host, int port) { this.host = host; this.port = port; }
    Pool(int port) { this.host = "local"; this.port = port; }
    Object address() { return java.net.InetSocketAddress.createUnresolved(host, port); }
}

//// sample: a use behind a flag, and one that nothing calls
class Chart {
    private boolean isSelecting;
    private StringBuilder lasso; //! note
    private int[] legend; //! note
    void drag() { if (isSelecting) lasso.setLength(0); }
    private int legacy() { return legend.length; }
}

//// sample: clean: a form designer makes the components
import javax.swing.*;
class Settings {
    private JPanel contentPane;
    private JButton ok;
    Settings() { ok.setEnabled(false); contentPane.revalidate(); }
}

//// sample: a number and a text that nothing assigns are taken for values
import java.util.*;
class Person {
    private double weight; //! warning patch
    private String title; //! note
    private int extra;
    void measure(int height) { double weight = height * 0.4; }
    double load() { return weight / 6 + (extra == 0 ? 1 : extra); }
    void enlist(List<String> titles) { titles.add(title); }
}

//// sample: a boxed counter and a text that only grow
class Tally {
    private Integer count; //! error
    private String names; //! error patch
    void add(String name) { count++; names = names + name; }
}

//// sample: main uses a static before it makes the object that fills it
//// prints: throws NullPointerException
class Main {
    private static int[] table; //! error
    Main(int size) { table = new int[size]; }
    static int size() { return table.length; }
    public static void main(String[] args) {
        System.out.println(size());
        new Main(3);
    }
}

//// sample: a local takes the singleton
//// prints: false
//// patched prints: true
class Main {
    private static Main only; //! warning patch
    static Main get() {
        if (only == null) {
            Main only = new Main();
        }
        return only;
    }
    public static void main(String[] args) { System.out.println(get() != null); }
}

//// sample: an empty constructor that only a mapper runs
class Setting {
    private String name;
    public Setting() {} //! note
    public Setting(String name) { this.name = name; }
    int length() { return name.length(); }
    static Setting of(String name) { return new Setting(name); }
}

//// sample: a public helper that its class calls behind a null check
class Layer {
    private final String below;
    private String variation;
    Layer(String below) { this.below = below; } //! note
    Layer(String below, String variation) { this.below = below; this.variation = variation; }
    String values() { return variation == null ? below : merged(); }
    public String merged() { return variation.concat(below); }
}

//// sample: a lazy value that other code also sets outright
class Icon {
    private StringBuilder image;
    StringBuilder image() { if (image == null) image = new StringBuilder(); return image; }
    void load() { image = new StringBuilder("loaded"); }
    int size() { return image.length(); }
}
