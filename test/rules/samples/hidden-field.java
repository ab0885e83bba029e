//// sample: a new default for an inherited field
//// prints: 4
//// patched prints: 2
class Animal {
    protected int legs = 4;
    int legs() { return legs; }
}
class Main extends Animal {
    protected int legs = 2; //! warning patch
    public static void main(String[] args) { System.out.println(new Main().legs()); }
}
//// patched
    Main() {
        legs = 2;
    }

//// sample: the constructor fills the second field
//// prints: null
//// patched prints: Rex
class Pet {
    String name;
    public String toString() { return name; }
}
class Young extends Pet { }
class Main extends Young {
    String name; //! warning patch
    Main(String name) { this.name = name; }
    public static void main(String[] args) { System.out.println("" + new Main("Rex")); }
}

//// sample: another type, and an anonymous class
class Job {
    protected Object input;
    protected int tries = 1;
    static Job stubborn() {
        return new Job() { int tries = 5; }; //! note
    }
}
class TextJob extends Job {
    protected String input = ""; //! note
}

//// sample: an idle value beside a private field
//// prints: 30
class Client {
    private int timeout = 30;
    int timeout() { return timeout; }
}
class Main extends Client {
    private int timeout; //! warning
    Main() { timeout = 5; }
    public static void main(String[] args) { System.out.println(new Main().timeout()); }
}

//// sample: an idle value beside a static field
//// prints: items
class Table {
    static String name = "items";
    String query() { return name; }
}
class Main extends Table {
    static final String name = "users"; //! warning
    public static void main(String[] args) { System.out.println(new Main().query()); }
}

//// sample: loggers and serialVersionUID
import java.util.logging.Logger;
class Base implements java.io.Serializable {
    static final long serialVersionUID = 1;
    protected final transient Logger out = Logger.getLogger("base");
    long version() { return serialVersionUID; }
}
class Sub extends Base {
    static final long serialVersionUID = 2;
    protected final transient Logger out = Logger.getLogger("sub");
}

//// sample: its own class uses it, beside a private or a static one
class Base {
    private int count = 1;
    static String kind = "base";
    String describe() { return kind + count; }
}
class Sub extends Base {
    private int count = 2;
    static String kind = "sub";
    String details() { return kind + count; }
}

//// sample: another class reads the constant
class Base {
    static final String KIND = "base";
    String kind() { return KIND; }
}
class Sub extends Base { static final String KIND = "sub"; }
class Report { String line = Sub.KIND; }

//// sample: no inherited code reads the original
class Base { static final int SIZE = 1; }
class Sub extends Base { static final int SIZE = 2; }

//// sample: the same object under a narrower type
class View {
    protected final CharSequence model;
    View(CharSequence model) { this.model = model; }
}
class TextView extends View {
    private final String model;
    TextView(String model) { super(model); this.model = model; }
}

//// sample: the original belongs to another package
//// file: a/Base.java
package a;
public class Base { int size; }
//// file: b/Sub.java
package b;
class Sub extends a.Base { int size; int size() { return size; } }

//// sample: an outer class's field of the same name
class Outer {
    int size;
    class Inner { int size; }
}

//// sample: an unrelated constant beside a private one
class Base {
    private static final String debug = "all";
    String level() { return debug; }
}
class Sub extends Base { static final boolean debug = false; }

//// sample: each class changes its own field
class Window {
    int state;
    void open() { state = 1; }
}
class Frame extends Window {
    private int state; //! note
    void maximize() { state = 6; }
}

//// sample: null is no value
class Base {
    private static Object config;
    Object config() { return config; }
}
class Sub extends Base { private static Object config = null; }

//// sample: two fields that nothing uses
//// file: src/test/java/ShadowingChild.java
class Parent { int size; }
class ShadowingChild extends Parent { int size; } //! note

//// sample: read through a collection's element
import java.util.List;

class Shape {
    private int sides = 0;

    int sides() { return sides; }
}

class Square extends Shape {
    private int sides = 4;

    static int first(List<Square> all) { return all.get(0).sides; }
}

//// sample: a comment at the end of the line stays with the value
class Animal {
    protected int legs = 4;

    int legs() { return legs; }
}

class Bird extends Animal {
    protected int legs = 2; // wings are no legs //! warning patch
}
//// patched
    Bird() {
        legs = 2; // wings are no legs
    }

//// sample: the second field stays blank beside the one that the superclass is given
//// prints: false
//// patched prints: true
class Matcher {
    protected boolean exact;
    Matcher(boolean exact) { this.exact = exact; }
}
class Main extends Matcher {
    private boolean exact = false; //! warning patch
    Main(boolean strict) { super(strict); }
    boolean isExact() { return exact; }
    public static void main(String[] args) { System.out.println(new Main(true).isExact()); }
}

//// sample: the patch keeps what the superclass has put in
//// prints: [body] 1
//// patched prints: [header, body] 2
import java.util.*;
class Page {
    protected List<String> parts = new ArrayList<>();
    Page() { parts.add("header"); }
    int count() { return parts.size(); }
}
class Main extends Page {
    protected List<String> parts = new ArrayList<>(); //! warning patch
    Main() { parts.add("body"); }
    public static void main(String[] args) { System.out.println(new Main().parts + " " + new Main().count()); }
}

//// sample: no patch that would wipe the superclass's argument
class Box {
    protected int size;
    Box(int size) { this.size = size; }
    int size() { return size; }
}
class Crate extends Box {
    protected int size = 9; //! warning
    Crate(int wanted) { super(wanted); }
}

//// sample: each class fills and reads its own
class Screen {
    protected StringBuilder log;
    void open() { log = new StringBuilder(); }
    int lines() { return log.length(); }
}
class Editor extends Screen {
    private StringBuilder log; //! note
    void edit() { log = new StringBuilder("edit"); }
    int edits() { return log.length(); }
}

//// sample: clean: a tag that is made from each class's name
class Base {
    static final String LABEL = Base.class.getSimpleName();
    String label() { return LABEL; }
}
class Sub extends Base { static final String LABEL = Sub.class.getSimpleName(); }
