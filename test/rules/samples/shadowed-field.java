//// sample: a constructor declares the field again
//// prints: throws NullPointerException
//// patched prints: 1
import java.util.*;
class Main {
    private List<String> names;
    Main() {
        final ArrayList<String> names = new ArrayList<>(); //! error patch
        names.add("first");
    }
    public static void main(String[] args) { System.out.println(new Main().names.size()); }
}
//// patched
        names = new ArrayList<>();

//// sample: the local is used, and nothing sets the field
class Form {
    private StringBuilder text;
    Form(java.util.List<Object> parts) {
        try {
            var text = new StringBuilder(); //! error patch
            parts.add(text);
        } finally { parts.add(""); }
    }
    int length() { return text.length(); }
}

//// sample: an array literal in a static initializer
//// prints: throws NullPointerException
//// patched prints: 3
class Main {
    static int[] primes;
    static {
        int[] primes = {2, 3, 5}; //! error patch
    }
    public static void main(String[] args) { System.out.println(primes.length); }
}

//// sample: a wasted local, though a setter and a default exist
class Timer {
    private int delay = 10;
    Timer(int seconds) {
        int delay = seconds * 1000; //! error patch
    }
    void setDelay(int delay) { this.delay = delay; }
}

//// sample: an instance initializer, an inherited field and two declarators
class Shape { protected int sides; }
class Square extends Shape {
    int width, height;
    {
        int sides = 4; //! error patch
    }
    Square() {
        int width = 1, //! error patch
            height = 1;
    }
}

//// sample: assignments to itself
//// prints: 0 0 0 0
//// patched prints: 1 0 0 0
class Main {
    int a, b, c, d;
    Main(int a, int b, int cc, int d) {
        a = a; //! error patch
        this.b = this.b; //! error patch
        this.c = c; //! error patch
        d = this.d; //! error patch
    }
    public static void main(String[] args) {
        Main made = new Main(1, 2, 3, 4);
        System.out.println(made.a + " " + made.b + " " + made.c + " " + made.d);
    }
    Main(String unused) { this(0, 0, 0, 0); }
}

//// sample: a setter assigns its parameter to itself
class Dial {
    private int level;
    void setLevel(int level) { level = level; } //! error patch
}

//// sample: a parameter is tidied in place of the field
class User {
    private String name;
    private String role;
    User(String name, String role) {
        name = name.trim(); //! error patch
        if (role == null) role = "guest"; //! error
    }
    public String toString() { return name + role; }
}
//// patched
        this.name = name.trim();

//// sample: a stored lambda keeps the argument, not its fallback
//// prints: null
//// patched prints: guest
import java.util.function.Supplier;
class Main {
    private final String name;
    final Supplier<String> label;
    Main(String name) {
        this.name = name == null ? "guest" : name;
        label = () -> name; //! warning patch
    }
    public static void main(String[] args) { System.out.println(new Main(null).label.get()); }
}

//// sample: an anonymous class keeps the list that the field copied
import java.util.*;
class Basket {
    private final List<String> items;
    private final Runnable emptier;
    Basket(List<String> items) {
        this.items = new ArrayList<>(items);
        emptier = new Runnable() {
            public void run() { items.clear(); } //! warning patch
        };
    }
}
//// patched
            public void run() { Basket.this.items.clear(); }

//// sample: the field is assigned too
class Cart {
    private StringBuilder log;
    private String owner;
    Cart(String owner) {
        StringBuilder log = new StringBuilder();
        owner = owner.trim();
        this.log = log;
        this.owner = owner;
    }
}

//// sample: a helper assigns the field
class Cart {
    private String owner;
    Cart(String raw) {
        String owner = raw.trim();
        rename(owner);
    }
    private void rename(String name) { owner = name; }
}

//// sample: a working local beside a counter of the same name
class Stack {
    private int size;
    private final int[] slots;
    Stack(int wanted) {
        int size = Math.max(wanted, 8);
        slots = new int[size];
    }
    void push(int value) { slots[size++] = value; }
}

//// sample: a local copy of the field
class Base {
    protected int limit;
    Base() { limit = 3; }
    int limit() { return limit; }
}
class Sub extends Base {
    Sub() {
        int limit = limit();
        System.out.println(limit);
    }
}

//// sample: another type, a loop variable and a lambda's local
class Grid {
    int index;
    int width;
    String label;
    Grid() {
        String width = "wide";
        for (int index = 0; index < 3; index++) System.out.println(width);
        Runnable later = () -> { String label = "x"; };
    }
}

//// sample: a compact constructor assigns its parameter
//// java: 16
record Name(String text) {
    Name { text = text.trim(); }
}

//// sample: another object's field
class Pair {
    int left;
    Pair(Pair other) { left = other.left; other.left = this.left; }
}

//// sample: callbacks that see the field's value
import java.util.Objects;
class Job {
    private final String name;
    private final Runnable task;
    private final Runnable report;
    Job(String name, Runnable task) {
        this.name = Objects.requireNonNull(name);
        this.task = () -> task.run();
        report = () -> System.out.println(name);
    }
}

//// sample: a callback that runs at once
import java.util.*;
class Index {
    private final List<String> words;
    Index(List<String> words, List<String> extra) {
        this.words = new ArrayList<>(words);
        extra.forEach(word -> System.out.println(words.contains(word)));
        now(() -> words.size());
    }
    private static void now(Runnable step) { step.run(); }
}

//// sample: a static initializer's local named like an instance field
class Table {
    private int rows;
    static { int rows = 3; System.out.println(rows); }
}

//// sample: a lazily set field beside a working local
class Report {
    private String title;
    private final int width;
    Report(Object source) {
        String title = source.toString();
        width = title.length();
    }
    String title() { if (title == null) title = "report"; return title; }
}

//// sample: values that are built up and go nowhere
import java.util.*;
class Tally {
    private int total;
    private int[] squares;
    private List<String> names;
    Tally(int count) {
        int total = 0; //! error patch
        int[] squares = new int[count]; //! error patch
        for (int i = 0; i < squares.length; i++) {
            squares[i] = i * i;
            total += i;
        }
        List<String> names = new ArrayList<>(); //! error patch
        Collections.sort(names);
    }
    void reset() { total = 0; squares = new int[0]; names = List.of(); }
}

//// sample: only the catch block reaches the field
class Port {
    private Integer number;
    Port(String text) {
        try {
            Integer number = Integer.valueOf(text); //! error patch
        } catch (NumberFormatException failure) {
            number = null;
        }
    }
}

//// sample: a sum that goes to another field
class Average {
    private int total;
    private final int mean;
    Average(int[] values) {
        int total = 0;
        for (int value : values) total += value;
        mean = total / values.length;
    }
    void add(int value) { total += value; }
}

//// sample: the superclass was given the parameter
class Line {
    protected int[] controls;
    Line(int[] controls) { this.controls = controls == null ? new int[0] : controls; }
}
class Mixer extends Line {
    Mixer(int[] controls) {
        super(controls);
        if (controls == null) controls = new int[0];
    }
}

//// sample: a printed local beside a field that has its value
class Demo {
    private int size = 5;
    private int depth;
    Demo(int depth) { this.depth = depth; }
    Demo() {
        this(1);
        int size = 3, depth = 2;
        System.out.println(size + depth);
    }
}

//// sample: one declaration that hides two fields
//// prints: 0
//// patched prints: 12
class Box {
    private int width, height;

    Box() {
        int width = 3, height = 4; //! error patch
    }

    int area() { return width * height; }
}

class Main {
    public static void main(String[] args) { System.out.println(new Box().area()); }
}
//// patched
        width = 3;
        height = 4;

//// sample: brackets after the name, and a declaration apart from its assignment
class Tally {
    private int[] counts;
    private StringBuilder log;

    Tally() {
        int counts[] = {1, 2}; //! error patch
        StringBuilder log;
        log = new StringBuilder(); //! error patch
    }

    String first() { return log.toString() + counts[0]; }
}
//// patched
        counts = new int[] {1, 2};

//// sample: no patch where the field's type lacks a method that the local is used for
import java.util.*;

class Shelf {
    private Collection<String> books;

    Shelf() {
        ArrayList<String> books = new ArrayList<>(); //! error
        books.add(0, "Emma");
    }

    int size() { return books.size(); }
}

//// sample: a variable that a callback, an enclosing expression or the object itself is given
import java.util.*;

class Node {
    Object parent;

    void add(Node child) { child.parent = this; }
}

class Leaf extends Node {
    private final Map<String, String> labels = new HashMap<>();
    private String key;
    private int count;
    private Runnable report;

    Leaf(String key) {
        labels.put(key = key.trim(), "");
        int count = labels.size();
        report = () -> System.out.println(count);
        Node parent = new Node();
        parent.add(this);
    }

    void rename(String next) { key = next; count++; }

    String text() { return key + count + parent; }
}

//// sample: a working local beside a field that nothing reads, that a lambda's parameter sets, or that is static
import java.util.*;

class Batch {
    static int total;
    protected int size;
    private String name;
    private final int[] slots;

    Batch(String text) {
        int size = text.length();
        String name = text.trim();
        slots = new int[size + name.length()];
        int total = slots.length;
        System.out.println(total);
    }

    static void rename(List<Batch> all) {
        all.forEach(each -> each.name = "batch" + total++);
    }

    String name() { return name; }
}

//// sample: a setter misspells its parameter
class Caption {
    private String typeface = "plain";
    void typeface(String typeFace) { this.typeface = typeface; } //! error patch
    String label() { return typeface; }
}

//// sample: the constructor goes on with the parameter after the fallback
//// prints: throws NullPointerException
//// patched prints: 0
import java.util.*;
class Main {
    private final List<String> items;
    private final int count;
    Main(List<String> items) {
        this.items = items == null ? List.of() : items;
        count = items.size(); //! warning patch
    }
    public static void main(String[] args) { System.out.println(new Main(null).count); }
}

//// sample: nothing reads the field, and a callback differs only for a missing text
import java.util.Objects;
class Badge {
    private int width;
    private final String text;
    final Runnable show;
    Badge(String text) {
        int width = 8; //! note
        this.text = Objects.requireNonNullElse(text, "");
        show = () -> System.out.println(text); //! note
    }
    String text() { return text; }
}

//// sample: a setter tidies its parameter and stores nothing
class Tag {
    private String name;
    void setName(String name) { name = name.trim(); } //! error patch
    String name() { return name; }
}
