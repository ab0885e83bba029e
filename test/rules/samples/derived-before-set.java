//// sample: an array is sized before the setter
//// prints: 0
//// patched prints: 16
class Main {
    private int slots;
    private boolean[] taken = new boolean[slots]; //! error patch
    void setSlots(int slots) {
        this.slots = slots;
    }
    public static void main(String[] args) {
        Main rack = new Main();
        rack.setSlots(16);
        System.out.println(rack.taken.length);
    }
}
//// patched
        this.slots = slots;
        taken = new boolean[slots];

//// sample: two settings reach one value through a helper
//// prints: null:0
class Main {
    private String host;
    private int port;
    private final String address;
    Main() { address = join(); }
    private String join() { return host + ":" + port; } //! error
    void configure(String host, int port) { this.host = host; this.port = port; }
    public static void main(String[] args) {
        Main client = new Main();
        client.configure("local", 80);
        System.out.println(client.address);
    }
}

//// sample: a static is made from one that is set later
class Paths {
    private static String home;
    static final String LOG = home + "/log"; //! error
    static void setHome(String folder) { home = folder; }
    static String log() { return LOG; }
}

//// sample: the constructor dereferences it
//// prints: throws NullPointerException
class Main {
    private String title;
    private final int width;
    Main() { width = title.length(); } //! error
    void setTitle(String title) { this.title = title; }
    public static void main(String[] args) { new Main().setTitle("a"); }
}

//// sample: a default that only initialization reads makes the setter idle
class Cache {
    private int capacity = 16;
    private final Object[] entries = new Object[capacity]; //! warning
    void setCapacity(int capacity) { this.capacity = capacity; }
    int capacity() { return capacity; }
    Object first() { return entries[0]; }
}

//// sample: clean: it is computed again, by the setter or by later code
class Label {
    private String text;
    private int size;
    private String caption = "[" + text + "]";
    private final StringBuilder line = new StringBuilder();
    private int area = size * size;
    Label() { line.append(text); }
    void setText(String text) { this.text = text; refresh(); }
    void setSize(int size) { this.size = size; }
    private void refresh() { caption = "[" + text + "]"; line.append(text); }
    void layOut() { area = size * size; }
    String show() { return caption + line + area; }
}

//// sample: clean: a checked read, a lambda, and a starting point
import java.util.function.Supplier;
class Player {
    private String name;
    private int health = 100;
    private final int fullHealth = health;
    private final String title = name == null ? "nobody" : name;
    private final Supplier<String> greeting = () -> "hello " + name;
    void setName(String name) { this.name = name; }
    void setHealth(int health) { this.health = health; }
    String show() { return title + greeting.get() + health * 100 / fullHealth; }
}

//// sample: clean: the superclass's constructor, or code that is handed the object, sets it first
abstract class Base {
    Base() { setName("base"); }
    abstract void setName(String name);
}
class Named extends Base {
    private String name;
    final String label;
    Named() { label = name + "!"; }
    void setName(String name) { this.name = name; }
    String label() { return label; }
}
class Screen {
    String theme;
    final String style;
    Screen() { Themes.apply(this); style = theme + ".css"; }
    String style() { return style; }
}
class Themes {
    static void apply(Screen screen) { screen.theme = "dark"; }
}

//// sample: another class assigns the field after construction
class Link {
    String host;
    final String url = "http://" + host; //! error
}
class Browser {
    static String open() {
        Link link = new Link();
        link.host = "local";
        return link.url;
    }
}

//// sample: a visitor that the constructor runs sets the field in time
//// prints: 4
interface Visitor { void visit(String name); }

class Reader {
    void accept(Visitor visitor) { visitor.visit("name"); }
}

class Type {
    String name;
    final int length;

    Type(Reader reader) {
        Visitor visitor = new Visitor() {
            public void visit(String given) { name = given; }
        };
        reader.accept(visitor);
        length = name.length();
    }
}

class Main {
    public static void main(String[] args) { System.out.println(new Type(new Reader()).length); }
}

//// sample: the constructor has an override set the field, itself or through a helper
//// prints: 1 1
abstract class View {
    protected StringBuilder bar;

    View() {
        createBar();
        bar.append(1);
    }

    protected abstract void createBar();
}

class Local extends View {
    @Override protected void createBar() { bar = new StringBuilder(); }
}

class Remote extends View {
    @Override protected void createBar() { connect(); }

    private void connect() { bar = new StringBuilder(); }
}

class Main {
    public static void main(String[] args) { System.out.println(new Local().bar + " " + new Remote().bar); }
}
