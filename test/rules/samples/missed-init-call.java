//// sample: one constructor forgets the call
//// prints: throws NullPointerException
//// patched prints: 0
import java.util.*;
class Main {
    private List<String> entries;
    private int width;
    Main() { init(); }
    Main(String title) { this(); }
    Main(int width) { //! warning patch
        this.width = width;
    }
    private void init() { entries = new ArrayList<>(); }
    int count() { return entries.size(); }
    public static void main(String[] args) { System.out.println(new Main(3).count()); }
}
//// patched
        this.width = width;
        init();
    }

//// sample: a set-up call by another name
class Box {
    private int side, area;
    Box() { side = 1; measure(); }
    Box(int side) { this.side = side; measure(); }
    Box(String side) { this.side = side.length(); } //! warning patch
    private void measure() { area = side * side; }
}

//// sample: a use before init()
//// prints: throws NullPointerException
//// patched prints: 1
import java.util.*;
class Store {
    private List<String> rows;
    void init() { rows = new ArrayList<>(); }
    void add(String row) { rows.add(row); }
    int size() { return rows.size(); }
}
class Main {
    public static void main(String[] args) {
        Store store = new Store();
        store.add("a"); //! error patch
        store.init();
        System.out.println(store.size());
    }
}
//// patched
        store.init();
        store.add("a");
        System.out.println(store.size());

//// sample: init() is never called, on a local, a field or a fresh object
class Store {
    private StringBuilder rows;
    void open() { allocate(); }
    private void allocate() { rows = new StringBuilder(); }
    void name(String name) { }
    int size() { return rows.length(); }
}
class User {
    private final Store kept;
    User() {
        kept = new Store();
        kept.size(); //! error patch
    }
    int local() {
        var store = new Store();
        store.name("a");
        return store.size(); //! error patch
    }
    int fresh() { return new Store().size(); } //! error
}

//// sample: the constructor sets the fields itself
class Box {
    private int area;
    Box() { init(); }
    Box(String name) { init(); }
    Box(int area) { this.area = area; }
    private void init() { area = 1; }
}

//// sample: the call comes earlier, or through a helper
class Box {
    private int area, side;
    Box() { init(); }
    Box(int side) { start(); this.side = side; }
    private void start() { init(); }
    private void init() { area = 1; }
}

//// sample: the call stores an argument that this constructor lacks
class Box {
    private String name;
    Box() { }
    Box(String name) { init(name); }
    private void init(String name) { this.name = name; }
}

//// sample: a constructor that another one finishes
class Box {
    private int area;
    Box() { init(); }
    private Box(int side) { }
    Box(String name) { this(1); init(); }
    private void init() { area = 1; }
}

//// sample: init() comes first, here or elsewhere
class Store {
    private StringBuilder rows;
    void init() { rows = new StringBuilder(); }
    int size() { return rows.length(); }
}
class User {
    int direct() {
        Store store = new Store();
        store.init();
        return store.size();
    }
    int handedOn() {
        Store store = new Store();
        prepare(store);
        return store.size();
    }
    void prepare(Store store) { store.init(); }
}

//// sample: the use initializes on demand
class Store {
    private StringBuilder rows;
    void init() { rows = new StringBuilder(); }
    int size() {
        if (rows == null) init();
        return rows.length();
    }
    static int empty() { return new Store().size(); }
}

//// sample: a lifecycle method
import javax.annotation.PostConstruct;
class Store {
    private StringBuilder rows;
    @PostConstruct void init() { rows = new StringBuilder(); }
    int size() { return rows.length(); }
    static int empty() { return new Store().size(); }
}

//// sample: a subclass's constructor calls init()
class Store {
    private StringBuilder rows;
    final void init() { rows = new StringBuilder(); }
    int size() { return rows.length(); }
}
class ReadyStore extends Store {
    ReadyStore() { init(); }
    static int empty() { return new ReadyStore().size(); }
}

//// sample: a test of the failure
class Store {
    private StringBuilder rows;
    void init() { rows = new StringBuilder(); }
    int size() { return rows.length(); }
    static Runnable failing() {
        Store store = new Store();
        return () -> store.size();
    }
}

//// sample: constructors that are bare on purpose
class Names {
    private String[] months;
    Names() { initMonths(); }
    private Names(boolean bare) { }
    private void initMonths() { months = new String[12]; }
}
class Handshake {
    private final StringBuilder transcript;
    Handshake() { transcript = new StringBuilder(); init(); }
    Handshake(int resumed) { transcript = null; }
    private void init() { transcript.append("hello"); }
}

//// sample: the siblings end with a call that assigns nothing
import java.util.*;
class Menu {
    final List<String> entries = new ArrayList<>();
    Menu() { addDefaults(); }
    Menu(int width) { addDefaults(); }
    Menu(String title) { } //! warning patch
    private void addDefaults() { entries.add("Quit"); }
}

//// sample: the constructor does only part of the set-up
class Menu {
    private int width;
    private StringBuilder text;
    Menu() { init(); }
    Menu(String title) { init(); text.append(title); }
    Menu(int width) { this.width = width; } //! warning
    private void init() { width = 10; text = new StringBuilder(); }
    int size() { return text.length(); }
}

//// sample: the field is reached directly or through its getter
class Store {
    StringBuilder rows;
    void init() { rows = new StringBuilder(); }
    StringBuilder rows() { return rows; }
    static int direct() {
        Store store = new Store();
        return store.rows.length(); //! error patch
    }
    static int fetched() { return new Store().rows().length(); } //! error
    static Object passedOn() { return new Store().rows(); }
}

//// sample: a blank object that a setter completes
class Atom {
    private int id;
    private boolean isKnown;
    Atom() { }
    Atom(int id) { this.id = id; register(); }
    Atom(String name) { id = name.length(); register(); }
    void setId(int id) { this.id = id; register(); }
    private void register() { isKnown = true; }
}

//// sample: a constructor that is given nothing to check
class Pair {
    private String left, right;
    Pair() { }
    Pair(String left) { this.left = left; check(); }
    Pair(String left, String right) { this.left = left; this.right = right; check(); }
    private void check() { if (left.equals(right)) throw new IllegalArgumentException(); }
}

//// sample: no patch that calls a private method from another class of the file
import java.util.*;

class Basket {
    private List<String> items;

    private void init() { items = new ArrayList<>(); }

    void add(String item) { items.add(item); }
}

class Shopper {
    void shop() {
        Basket basket = new Basket();
        basket.add("tea"); //! error
    }
}

//// sample: an earlier round of a loop makes the call
import java.util.*;

class Page {
    private List<String> lines;

    void open() { lines = new ArrayList<>(); }

    void add(String line) { lines.add(line); }

    static void fill(List<String> texts) {
        Page page = new Page();
        boolean isFirst = true;
        for (String text : texts) {
            if (!isFirst) page.add(text);
            else page.open();
            isFirst = false;
        }
    }
}

//// sample: the method that is used sets the object up itself, through inherited ones
//// prints: ping
abstract class Client {
    private StringBuilder line;
    void connect(int capacity) { line = new StringBuilder(capacity); }
    void open() { connect(8); }
    String send(String text) { return line.append(text).toString(); }
}
class Pinger extends Client {
    String ping() { open(); return send("ping"); }
}
class Main {
    public static void main(String[] args) {
        Pinger pinger = new Pinger();
        System.out.println(pinger.ping());
    }
}

//// sample: clean: the owner of a blank object makes the public set-up call, with what the constructor was not given
class Engine {
    private String syntax;
    public Engine() { }
    public Engine(String syntax) { init(syntax); }
    public Engine(char quote) { init("quoted by " + quote); }
    public void init(String syntax) { this.syntax = syntax; }
}

//// sample: clean: the superclass's constructor reaches the set-up through an override
class Device {
    Device() { boot(); }
    void boot() { }
}
class Scanner extends Device {
    private StringBuilder buffer;
    @Override void boot() { initBuffer(); }
    void initBuffer() { buffer = new StringBuilder(); }
    void scan() { buffer.append('x'); }
}
class Office {
    void work() { new Scanner().scan(); }
}

//// sample: clean: an empty constructor leaves a public set-up to the caller
class Environment {
    private String text;
    private java.util.Map<String, String> values;
    public Environment() { }
    public Environment(String text) { this.text = text; init(); }
    public Environment(char[] text) { this.text = new String(text); init(); }
    public void init() { values = new java.util.HashMap<>(); }
}

//// sample: clean: an earlier call hands the object to a thread that sets it up
class Job implements Runnable {
    private StringBuilder log;
    private Thread worker;
    void launch() { worker = new Thread(this); worker.start(); }
    void await() throws InterruptedException { worker.join(); }
    public void run() { openLog(); }
    private void openLog() { log = new StringBuilder(); }
    int size() { return log.length(); }
}
class Runner {
    int measure() throws InterruptedException {
        Job job = new Job();
        job.launch();
        job.await();
        return job.size();
    }
}

//// sample: clean: a constructor has only some of what the public set-up needs
class Table {
    private String charset;
    private String path;
    public Table(String charset) { this.charset = charset; }
    public Table(String path, String charset) { init(path, charset); }
    public Table(java.io.File file, String charset) { init(file.getPath(), charset); }
    public void init(String path, String charset) { this.path = path; this.charset = charset; }
    int depth() { return path.length(); }
}

//// sample: one subclass of four misses the closing call
//// prints: 0
//// patched prints: 1
class Form {
    private int fields, height;
    final void field() { fields++; }
    final void layOut() { height = fields; }
    int height() { return height; }
}
class Signup extends Form { Signup() { field(); layOut(); } }
class Contact extends Form { Contact() { field(); layOut(); } }
class Checkout extends Form { Checkout() { field(); layOut(); } }
class Main extends Form {
    Main() { field(); } //! warning patch
    public static void main(String[] args) { System.out.println(new Main().height()); }
}

//// sample: no patch where the set-up needs what only the other constructors store
import java.util.*;
class Form {
    private String source;
    private List<String> fields;
    Form(String source) { this.source = source; parse(); }
    Form(StringBuilder source) { this.source = source.toString(); parse(); }
    Form(int version) { } //! warning
    private void parse() { fields = List.of(source.split(",")); }
    int count() { return fields.size(); }
}

//// sample: the other constructor sets an inherited field to a constant
class Value {
    private String type;
    final void setType(String type) { this.type = type; }
    String type() { return type; }
}
class Interval extends Value {
    private String text;
    Interval() { setType("interval"); }
    Interval(String text) { this.text = text; } //! warning patch
}

//// sample: clean: an argument selects the path that does without the field
class Counter {
    private int[] histogram;
    void begin() { histogram = new int[8]; }
    int count(int value, boolean records) {
        if (records) histogram[value]++;
        return value;
    }
    static int dry() { return new Counter().count(1, false); }
}

//// sample: clean: the only maker of such an object makes the call itself
class Board {
    private int level, size;
    Board(String name) { setLevel(1); }
    Board(int size) { this.size = size; }
    final void setLevel(int level) { this.level = level; }
    int score() { return level * size; }
    static Board generate() {
        Board board = new Board(8);
        board.setLevel(3);
        return board;
    }
}

//// sample: an inner class's object fills the new one
import java.util.*;
class Table {
    List<String> rows;
    Table() { new Reader().read(); }
    private class Reader { void read() { rows = new ArrayList<>(); } }
    static int count() { Table table = new Table(); return table.rows.size(); }
}

//// sample: an override that replaces the set-up and its user
class Plugin {
    private StringBuilder log;
    void init() { log = new StringBuilder(); }
    int count() { return log.length(); }
}
class Idle extends Plugin {
    @Override void init() {}
    @Override int count() { return 0; }
}

//// sample: a woven class whose lifecycle method calls the set-up
//// java: none
import javax.annotation.PostConstruct;
import org.springframework.beans.factory.annotation.Configurable;
@Configurable
class Shell {
    private StringBuilder parser;
    @PostConstruct public void init() { createParser(); }
    public void createParser() { parser = new StringBuilder(); }
    void run() { parser.append("run"); }
    static void launch() { new Shell().run(); }
}
