//// sample: a copy is written backwards
//// prints: null null
//// patched prints: Oslo Oslo
class Main {
    private String street, city;
    Main(String street, String city) { this.street = street; this.city = city; }
    Main(Main other) {
        street = other.street;
        other.city = this.city; //! error patch
    }
    public static void main(String[] args) {
        Main first = new Main("Kirkegata", "Oslo");
        System.out.println(new Main(first).city + " " + first.city);
    }
}
//// patched
        this.city = other.city;

//// sample: a constructor and a setter assign their parameter
class Lamp {
    private int watts;
    private String colour = "white";
    Lamp(int power) { power = watts; } //! error patch
    void setColour(String newColour) { newColour = colour; } //! warning patch
    String label() { return colour + watts; }
}

//// sample: two parameters are crossed, through checks and copies
//// prints: secret
//// patched prints: ann
import java.util.*;
class Main {
    private final String user, password;
    Main(String user, String password) {
        this.user = Objects.requireNonNull(password); //! warning patch
        this.password = user;
    }
    public static void main(String[] args) { System.out.println(new Main("ann", "secret").user); }
}
class Route {
    final List<String> stops, skipped;
    Route(List<String> stops, List<String> skipped) {
        this.stops = new ArrayList<>(skipped); //! warning patch
        this.skipped = List.copyOf(stops);
    }
}

//// sample: crossed in super(...), in this(...) and by a builder
class Area {
    final int width, height;
    Area(int width, int height) { this.width = width; this.height = height; }
    Area(String name, int height, int width) { this(height, width); } //! warning patch
}
class Room extends Area {
    Room(java.awt.Dimension size) { super(size.height, size.width); } //! warning patch
}
class Plan {
    private int width, height;
    Plan width(int width) { this.width = width; return this; }
    Plan height(int height) { this.height = height; return this; }
    Area build() { return new Area(height, width); } //! warning patch
}

//// sample: a field is assigned twice, and its neighbour never
//// prints: out.txt null
//// patched prints: in.txt out.txt
import java.util.*;
class Main {
    private String input;
    private String output;
    Main(Map<String, String> options) {
        input = options.get("input");
        input = options.get("output"); //! error patch
    }
    public static void main(String[] args) {
        Main job = new Main(Map.of("input", "in.txt", "output", "out.txt"));
        System.out.println(job.input + " " + job.output);
    }
}

//// sample: the first of the two is the wrong one, in a set-up method
class Scores {
    private int[] wins;
    private int[] losses;
    void reset(int rounds) {
        losses = new int[rounds]; //! error patch
        losses = new int[rounds];
    }
    int balance() { return wins[0] - losses[0]; }
}
//// patched
        wins = new int[rounds];
        losses = new int[rounds];

//// sample: a setter fills its neighbour
class Margin {
    private int top, bottom;
    Margin(int top, int bottom) { this.top = top; this.bottom = bottom; }
    void setTop(int value) { top = value; }
    void setBottom(int value) { top = value; } //! warning patch
    int total() { return top + bottom; }
}

//// sample: a constructor's parameter ends in a field of another name
class Trip {
    private String from, to;
    Trip(String to) { from = to; } //! error
    String label() { return from + to.trim(); }
}

//// sample: a builder leaves a value behind
//// prints: 60
//// patched prints: 5
class Main {
    private final int size;
    private int idleSeconds = 60;
    Main(Builder from) {
        this.size = from.size;
    }
    static class Builder {
        private int size = 4;
        private int idleSeconds = 60; //! warning patch
        Builder size(int size) { this.size = size; return this; }
        Builder idleSeconds(int idleSeconds) { this.idleSeconds = idleSeconds; return this; }
        Main build() {
            if (idleSeconds < 0) throw new IllegalStateException();
            return new Main(this);
        }
    }
    public static void main(String[] args) { System.out.println(new Builder().idleSeconds(5).build().idleSeconds); }
}

//// sample: nothing reads the field that goes without
class Meter {
    private int level, spare;
    void setLevel(int value) { level = value; }
    void setSpare(int value) { level = value; } //! note
    int level() { return level; }
}

//// sample: clean: swaps that are meant, sorted values and different types
class Grid {
    final int rows, columns;
    Grid(int rows, int columns) { this.rows = rows; this.columns = columns; }
}
class TransposedGrid extends Grid {
    TransposedGrid(int rows, int columns) { super(columns, rows); }
}
class Range {
    final int low, high;
    Range(int low, int high) {
        if (low <= high) { this.low = low; this.high = high; } else { this.low = high; this.high = low; }
    }
}
class Scale {
    final double value, unit;
    Scale(double value, double unit) { this.value = value; this.unit = unit; }
    Scale(int value, long unit, String name) { this(unit, value); }
}

//// sample: clean: the constructor that is called has its names crossed, and crosses them back
class Cell {
    int row, column;
    Cell(int first, int second) { row = first; column = second; }
}
class Named extends Cell {
    Named(int row, int column) { super(row, column); }
}

//// sample: clean: a field that is used between its assignments, or starts from a default
class Printer {
    private boolean escapes;
    private boolean verbose;
    private int height;
    private int baseHeight = 12;
    private String name, alias;
    void print(String text) {
        escapes = true;
        write(text);
        escapes = false;
    }
    void write(String text) { System.out.println(verbose + alias + height + name); }
    void measure(int font) {
        height = baseHeight;
        height = font;
        name = null;
        name = "plain";
        name = name.trim();
    }
}

//// sample: clean: setters that fill a pending value, both fields, or are deprecated
class Pen {
    private String colour, nextColour;
    private int width, height;
    void setColour(String value) { nextColour = value; }
    void flush() { colour = nextColour; }
    void setWidth(int value) { width = value; }
    @Deprecated void setHeight(int value) { width = value; }
    String label() { return colour + width + height; }
}

//// sample: clean: a builder's own bookkeeping, and values that leave through getters
class Table {
    final String name;
    Table(TableBuilder from) { name = from.name(); }
}
class TableBuilder {
    private String name;
    private int columns;
    TableBuilder name(String name) { this.name = name; return this; }
    String name() { return name; }
    TableBuilder row(int[] cells) {
        if (columns != 0 && columns != cells.length) throw new IllegalArgumentException();
        columns = cells.length;
        return this;
    }
    Table build() { return new Table(this); }
}

//// sample: clean: a new node links itself in
class Link {
    Link next;
    Link(Link before) { next = before.next; before.next = this; }
}

//// sample: the same slips through setters
class Range {
    private int min, max;
    Range(int min, int max) { setMin(max); setMax(min); } //! warning patch
    Range(long low, long high) { setMin((int) low); setMin((int) high); } //! warning
    Range(Range other) { min = other.min; other.setMax(getMax()); } //! error
    final void setMin(int value) { min = value; }
    final void setMax(int value) { max = value; }
    final int getMax() { return max; }
    int span() { return max - min; }
}

//// sample: three values go round, and two keys are crossed
//// prints: 231
//// patched prints: 123
class Main {
    final int red, green, blue;
    Main(int red, int green, int blue) { this.red = green; this.green = blue; this.blue = red; } //! warning patch
    public static void main(String[] args) {
        Main colour = new Main(1, 2, 3);
        System.out.println("" + colour.red + colour.green + colour.blue);
    }
}
class Login {
    final String user, password;
    Login(java.util.Properties all) {
        user = all.getProperty("password"); //! warning patch
        password = all.getProperty("user");
    }
}

//// sample: a builder ignores one option, and collects another in vain
import java.util.*;
class Mail {
    final List<String> copies;
    Mail(List<String> copies) { this.copies = copies; }
}
class MailBuilder {
    private final List<String> copies = new ArrayList<>();
    private final List<String> replies = new ArrayList<>(); //! warning
    MailBuilder copy(String to) { copies.add(to); return this; }
    MailBuilder reply(String to) { replies.add(to); return this; }
    MailBuilder urgent(boolean isUrgent) { return this; } //! warning
    Mail build() { return new Mail(copies); }
}

//// sample: clean: a rotation, and a field that is made from another
class Normal {
    final int x, y;
    Normal(int x, int y) { this.x = -y; this.y = x; }
}
class Row {
    final String typesSource;
    final StringBuilder types;
    Row(String types) { this.typesSource = types; this.types = new StringBuilder(this.typesSource); }
}

//// sample: clean: a new object that is turned round, and limits that start at the other end
class Edge {
    final String from, to;
    float minWeight, maxWeight;
    Edge(String from, String to) {
        this.from = from;
        this.to = to;
        minWeight = Float.MAX_VALUE;
        maxWeight = Float.MIN_VALUE;
    }
    Edge back() { return new Edge(to, from); }
    static Edge[] both(String from, String to) { return new Edge[] { new Edge(from, to), new Edge(to, from) }; }
}

//// sample: arguments whose names only share words with each other's parameters
class Charge {
    final Long id;
    final Long chargeId;

    Charge(Long id, Long chargeId) {
        this.id = id;
        this.chargeId = chargeId;
    }
}

class Kind {
    Long getId() { return 1L; }
}

class Shares {
    Charge of(Long shareChargeId, Kind chargeKind) { return new Charge(shareChargeId, chargeKind.getId()); }
}

//// sample: crossed arguments that share a word
class Row {
    final int initialValue;
    final int currentValue;

    Row(int initialValue, int currentValue) {
        this.initialValue = initialValue;
        this.currentValue = currentValue;
    }
}

class Report {
    Row of(int initialValue, int currentValue) { return new Row(currentValue, initialValue); } //! warning patch
}
