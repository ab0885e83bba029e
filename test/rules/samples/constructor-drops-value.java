//// sample: a parameter is never stored
//// prints: 0
//// patched prints: 12
class Main {
    private String seat;
    private int price;
    Main(String seat, int price) { //! warning patch
        this.seat = seat; // not trimmed
        System.out.print("");
    }
    public static void main(String[] args) { System.out.println(new Main("A1", 12).price); }
}
//// patched
        this.seat = seat; // not trimmed
        this.price = price;

//// sample: a neighbour is stored twice
class Box {
    private final int width, height;
    Box(int width, int height) { //! warning patch
        this.width = width;
        this.height = width;
    }
}
//// patched
        this.height = height;

//// sample: a prefixed field
class Tab {
    private String mTitle;
    Tab(String title) { } //! warning patch
}

//// sample: this(...) passes a constant in its place
//// prints: 30
//// patched prints: 5
class Main {
    private final int timeout;
    Main(String host, int timeout) { this(host, timeout, false); }
    Main(int timeout) { this("local", 30, false); } //! warning patch
    Main(String host, int timeout, boolean secure) { this.timeout = timeout; }
    public static void main(String[] args) { System.out.println(new Main(5).timeout); }
}

//// sample: this(...) calls the shorter overload
class Link {
    private String host;
    private int port;
    Link(String host) { this.host = host; }
    Link(String host, int port) { this(host); } //! warning patch
}
//// patched
    Link(String host, int port) { this(host); this.port = port; }

//// sample: the superclass's constructor is not given the value
class Animal {
    private String name;
    Animal() { }
    Animal(String name) { this.name = name; }
}
class Dog extends Animal {
    Dog(String name) { //! warning patch
    }
}
//// patched
        super(name);

//// sample: a copy misses a value and a collection
//// prints: 0 []
//// patched prints: 7 [new]
import java.util.*;
class Main {
    private String title;
    private int pages;
    private final List<String> tags = new ArrayList<>();
    Main(String title, int pages) { this.title = title; this.pages = pages; }
    Main(Main book) { //! warning patch
        this.title = book.getTitle();
    }
    String getTitle() { return title; }
    void tag(String tag) { tags.add(tag); }
    public static void main(String[] args) {
        Main book = new Main("Emma", 7);
        book.tag("new");
        Main copy = new Main(book);
        System.out.println(copy.pages + " " + copy.tags);
    }
}

//// sample: a copy through this(...) misses a mutable object
class Trip {
    private final String from;
    private java.util.Date start;
    Trip(String from) { this.from = from; }
    Trip(Trip other) { this(other.from); } //! warning
    void begin() { start = new java.util.Date(); }
    boolean hasBegun() { return start != null; }
}

//// sample: a copy reads the neighbour
class Point {
    int x, y;
    Point(int x, int y) { this.x = x; this.y = y; }
    Point(Point other) { this(other.x, other.x); } //! warning patch
}
//// patched
    Point(Point other) { this(other.x, other.y); }

//// sample: a copy misses the superclass's copy constructor
//// prints: null
//// patched prints: red
class Shape {
    private String colour;
    Shape() { }
    Shape(Shape other) { colour = other.colour; }
    void paint(String colour) { this.colour = colour; }
    String colour() { return colour; }
}
class Main extends Shape {
    int radius;
    Main() { }
    Main(Main other) { //! warning patch
        radius = other.radius;
    }
    public static void main(String[] args) {
        Main circle = new Main();
        circle.paint("red");
        System.out.println(new Main(circle).colour());
    }
}

//// sample: transient fields, caches and derived values
class Text {
    private String value;
    private transient int cursor;
    private int cachedWidth;
    private java.lang.ref.SoftReference<String> lower;
    private String upper;
    private final Object guard = new Object();
    Text(Text other) { value = other.value; }
    void move() { cursor++; cachedWidth = 0; }
    void keep(java.lang.ref.SoftReference<String> text) { lower = text; }
    String lower() { return lower.get(); }
    String upper() {
        if (upper == null) upper = value.toUpperCase();
        return upper;
    }
}

//// sample: a fresh value on purpose
class Order {
    static int last;
    int number;
    String item;
    Order(Order other) { item = other.item; number = ++last; }
}

//// sample: a parent, not an original
class Scope {
    Scope parent;
    int depth;
    String name;
    Scope(Scope parent) { this.parent = parent; depth = parent.depth + 1; }
}

//// sample: a reversed edge
class Edge {
    int from, to;
    Edge(Edge edge) { from = edge.to; to = edge.from; }
}

//// sample: a helper and setters do the copying
class Style {
    private String font;
    private int size;
    Style(Style other) { setFont(other.font); takeRest(other); }
    final void setFont(String font) { this.font = font; }
    private void takeRest(Style from) { size = from.size; }
}

//// sample: the subclass copies the inherited fields itself
class Shape {
    protected String colour;
    Shape() { }
    Shape(Shape other) { colour = other.colour; }
}
class Circle extends Shape {
    int radius;
    Circle(Circle other) { colour = other.colour; radius = other.radius; }
}
class Square extends Shape {
    int side;
    Square(Square other) { super(other); side = other.side; }
}

//// sample: parameters that are used, if not stored
class Buffer {
    private int size;
    private String name;
    private final byte[] bytes;
    private final Object greeter;
    Buffer(int size, String name) {
        bytes = new byte[size];
        greeter = new Object() { public String toString() { return name; } };
    }
}

//// sample: parameters that are ignored on purpose
class Pool {
    private int size;
    /** @param size ignored, since the pool grows as needed */
    Pool(int size) { }
    @Deprecated Pool(int size, boolean fair) { }
    Pool(@SuppressWarnings("unused") int size, String marker) { }
}

//// sample: a parameter that only picks the overload
class Table {
    private int rows;
    Table(int rows, boolean dummy) { this.rows = rows; }
}

//// sample: a record's compact constructor
//// java: 16
record Range(int low, int high) {
    Range { if (low < 0) throw new IllegalArgumentException(); }
}

//// sample: a comment says that the copy leaves state behind
class Key {
    String name;
    Throwable failure;
    Key(Key other) {
        // The outcome should not be copied.
        name = other.name;
    }
}

//// sample: a list's link and a helper's buffer
class Entry {
    String name;
    Entry next;
    private int[] pair;
    Entry(Entry other) { name = other.name; }
    private int[] pairOf(int first) {
        if (pair == null) pair = new int[2];
        pair[0] = first;
        return pair;
    }
}

//// sample: a parameter is checked and then forgotten
class Person {
    private int age;
    Person(int age) { //! warning patch
        if (age < 0) throw new IllegalArgumentException();
    }
}
//// patched
        if (age < 0) throw new IllegalArgumentException();
        this.age = age;

//// sample: a copy through this(...) starts with an empty list
import java.util.*;
class Team {
    private String name;
    private List<String> members;
    Team(String name) { this.name = name; members = new ArrayList<>(); }
    Team(Team team) { this(team.name); } //! warning
    void join(String member) { members.add(member); }
}

//// sample: a copy constructor that ignores its argument
class Base {
    protected int id;
    Base() { }
    Base(Base base) { id = base.id; }
}
class Sub extends Base {
    Sub(Sub sub) { super(); } //! warning patch
}
//// patched
    Sub(Sub sub) { super(sub); }

//// sample: a child that counts on from its parent, and a value made on first use
class Level {
    int depth;
    String name;
    Level(Level parent) { depth = parent.depth + 1; }
}
class Word {
    private String text;
    private String upper;
    Word(Word other) { text = other.text; }
    String upper() { return upper != null ? upper : (upper = text.toUpperCase()); }
}

//// sample: a copy through the class's interface misses a getter
interface Request { int getA(); int getB(); int getC(); boolean isTracked(); }
final class Plain implements Request {
    private int a, b, c, retries;
    private boolean tracked;
    Plain(Request request) { //! warning patch
        a = request.getA();
        b = request.getB();
        c = request.getC();
    }
    void track(boolean tracked, int retries) { this.tracked = tracked; this.retries = retries; }
    public int getA() { return a + retries; }
    public int getB() { return b; }
    public int getC() { return c; }
    public boolean isTracked() { return tracked; }
}
//// patched
        this.tracked = request.isTracked();

//// sample: a record's constructor passes a constant in place of its parameter
record Point(int x, int y) {
    Point(int y) { //! warning patch
        this(0, 0);
    }
}
//// patched
        this(0, y);

//// sample: a copy misses a collection that is never replaced
import java.util.*;

class Team {
    private List<String> members = new ArrayList<>();
    private String name;

    Team(String name) { this.name = name; }

    Team(Team other) { //! warning patch
        name = other.name;
    }

    void add(String member) { members.add(member); }
}
//// patched
        this.members.addAll(other.members);

//// sample: clean: a copy leaves out what a method with parameters works out on first use
class Route {
    private String stops;
    private int cost = -1;
    Route(String stops) { this.stops = stops; }
    Route(Route other) { stops = other.stops; }
    public int cost(int fare) {
        if (cost == -1) cost = fare * stops.length();
        return cost;
    }
}

//// sample: two parameters of one constructor are one finding, also under shortened names
class Event {
    private int reasonCode;
    private StringBuilder config;
    Event(int reasonCode, //! warning patch
            StringBuilder configuration) {
    }
    String text() { return String.join(" ", "" + reasonCode, config); }
}
//// patched
        this.reasonCode = reasonCode;
        this.config = configuration;

//// sample: a parameter does other work, and its field is never assigned
class Entry {
    private final String text;
    private Object[] arguments;
    Entry(String format, Object[] arguments) { text = String.format(format, arguments); } //! warning patch
    Object[] arguments() { return arguments; }
}

//// sample: nothing reads the field, or every caller passes its default
class Tab {
    private String title;
    private String hint;
    private boolean isPinned;
    Tab(String title, String hint) { this.title = title; } //! note
    Tab(boolean isPinned) { } //! note
    static Tab plain() { return new Tab(false); }
    String label() { return isPinned ? title : ""; }
}

//// sample: a copy misses many settings
class Request {
    private int a, b, c, d, e, f, g;
    Request(int a, int b, int c, int d, int e, int f, int g) {
        this.a = a; this.b = b; this.c = c; this.d = d; this.e = e; this.f = f; this.g = g;
    }
    Request(Request other) { a = other.a; b = other.b; c = other.c; } //! warning patch
    int sum() { return a + b + c + d + e + f + g; }
}

//// sample: a copy takes the settings and leaves the progress behind
class Search {
    private String word;
    private int position, hits, misses;
    Search(String word) { this.word = word; }
    Search(Search other) { word = other.word; } //! note
    int step(String line) {
        position++;
        if (line.contains(word)) hits++; else misses++;
        return position + hits - misses;
    }
}

//// sample: clean: listeners, scratch space and a table of results, whatever their names
import java.util.*;
class Sheet {
    interface Audience { void changed(); }
    private String text;
    private final List<Audience> crowd = new ArrayList<>();
    private final Map<Integer, String> known = new HashMap<>();
    private StringBuilder work;
    Sheet(Sheet other) { text = other.text; }
    void watch(Audience one) { crowd.add(one); }
    String cut(int length) { return known.computeIfAbsent(length, end -> text.substring(0, end)); }
    String twice() {
        work = new StringBuilder(text);
        return work.append(text).toString();
    }
}

//// sample: one value goes to every flag but one
class Export {
    private boolean headers, totals, notes, charts, links;
    Export(boolean all) { headers = all; totals = all; charts = all; links = all; } //! warning patch
    void setNotes(boolean on) { notes = on; }
    boolean isComplete() { return headers && totals && notes && charts && links; }
}

//// sample: clean: the superclass copies it through an override, and a default never changes
abstract class Analysis {
    Analysis() { }
    Analysis(Analysis other) { setDesign(other.getDesign()); }
    abstract String getDesign();
    abstract void setDesign(String design);
}
class TextAnalysis extends Analysis {
    protected int precision = 2;
    private String design;
    TextAnalysis(TextAnalysis other) { super(other); }
    String getDesign() { return design + precision; }
    void setDesign(String design) { this.design = design; }
}

//// sample: every caller sets what the copy leaves out
class Track {
    private String name;
    private int scale;
    Track(Track other) { name = other.name; } //! note
    void setScale(int scale) { this.scale = scale; }
    String label() { return name + scale; }
    static Track small(Track from) {
        Track track = new Track(from);
        track.setScale(1);
        return track;
    }
}

//// sample: every caller passes what the constructor uses anyway
class Tiles {
    private final int first, last;
    Tiles(int first, int last) { this.first = first; this.last = first; } //! note
    static Tiles single(int index) { return new Tiles(index, index); }
    int count() { return last - first + 1; }
}

//// sample: clean: a copy fills its map in a loop, and methods make relatives or start from a clone
import java.util.*;
class Chain implements Cloneable {
    private final List<String> steps = new ArrayList<>();
    private final Map<String, Integer> positions = new HashMap<>();
    private int depth;
    private String name, failure;
    Chain(String name, int depth) { this.name = name; this.depth = depth; }
    Chain(Chain other) {
        this(other.name, other.depth);
        failure = other.failure;
        for (String step : other.steps) { positions.put(step, steps.size()); steps.add(step); }
    }
    void add(String step) { positions.put(step, steps.size()); steps.add(step); }
    void fail(String failure) { this.failure = failure; }
    Chain child() { return new Chain(name, depth + 1); }
    @Override public Chain clone() throws CloneNotSupportedException {
        Chain copy = (Chain) super.clone();
        copy.name = new String(name);
        copy.depth = depth;
        return copy;
    }
    String text() { return failure + positions; }
}

//// sample: a child scope that hands its parent to the superclass is no copy
abstract class Scope {
    final Scope parent;

    Scope(Scope parent) { this.parent = parent; }
}

class Names extends Scope {
    private final java.util.Map<String, String> own = new java.util.HashMap<>();

    Names() { super(null); }

    Names(Names parent) { super(parent); }

    void put(String key, String value) { own.put(key, value); }

    String get(String key) { return own.get(key); }
}

//// sample: a parameter that goes to another field, while its namesake starts from a neighbour
class Period {
    final int due;
    final int outstanding;
    final int balance;

    Period(int due, int outstanding) {
        this.due = due;
        this.outstanding = due;
        this.balance = outstanding;
    }

    int sum() { return due + outstanding + balance; }
}
