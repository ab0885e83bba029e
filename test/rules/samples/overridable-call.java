//// sample: a plain setter
public class Person {
    private String name;
    public Person(String name) {
        setName(name.trim()); //! note patch
    }
    public void setName(String name) { this.name = name; }
}
//// patched
        this.name = name.trim();

//// sample: through a helper, from two constructors
public class Engine {
    public Engine() { prepare(); } //! note patch
    public Engine(int size) { prepare(); }
    private void prepare() { start(); }
    protected synchronized void start() { }
}
//// patched
    protected final synchronized void start() { }

//// sample: a subclass here overrides it, so there is no patch
class Base {
    int size = measure(); //! note
    int measure() { return 1; }
}
class Sub extends Base { int measure() { return 2; } }

//// sample: an anonymous subclass overrides it
class Base {
    Base() { hook(); } //! note
    void hook() { }
    static Base make() { return new Base() { void hook() { } }; }
}

//// sample: a proxy may need the method
//// java: none
@org.springframework.stereotype.Service
public class Accounts {
    public Accounts() { load(); } //! note
    public void load() { }
}

//// sample: clone and readObject
import java.io.*;
public class Buffer implements Cloneable, Serializable {
    @Override public Buffer clone() throws CloneNotSupportedException {
        Buffer copy = (Buffer) super.clone();
        copy.reset(); //! note patch
        return copy;
    }
    private void readObject(ObjectInputStream in) { rebuild(); } //! note patch
    public void reset() { }
    public void rebuild() { }
}

//// sample: clean: clone only reads the finished original
public class Point implements Cloneable {
    private int x;
    @Override public Point clone() {
        Point copy = new Point();
        copy.x = getX();
        return copy;
    }
    public int getX() { return x; }
}

//// sample: clean: classes that cannot be extended
public class Outer {
    public static final class Closed { public Closed() { hook(); } public void hook() { } }
    public record Pair(int size) { public Pair { hook(); } public void hook() { } }
    public static class Single { private Single() { hook(); } public void hook() { } }
    static class Internal { Internal() { hook(); } void hook() { } }
    public static sealed class Sealed permits Leaf { public Sealed() { hook(); } public void hook() { } }
    public static final class Leaf extends Sealed { }
}

//// sample: clean: final by Lombok
//// java: none
@lombok.Value
public class Money { public Money() { hook(); } public void hook() { } }

//// sample: clean: calls that are not dispatched on this object
class Base { public void hook() { } }
public class Widget extends Base {
    private final Runnable stored = this::hook;
    private final Runnable later = () -> hook();
    public Widget(Widget other) {
        super.hook();
        other.hook();
        draw(1);
        helper();
    }
    public final void draw(int size) { }
    public void draw(String text) { }
    public static void helper() { }
    public class Part { public Part() { hook(); } }
}

//// sample: clean: an error explains it
abstract class Base {
    Base() { hook(); }
    abstract void hook();
}
class Sub extends Base {
    int size = 1;
    void hook() { System.out.println(size); }
}

//// sample: a constructor full of setters gets one finding
public class Request {
    private int a, b, c, d;
    public Request(Request other) {
        setA(other.a); //! note patch
        setB(other.b);
        setC(other.c);
        setD(other.d);
    }
    public void setA(int a) { this.a = a; }
    public void setB(int b) { this.b = b; }
    public void setC(int c) { this.c = c; }
    public void setD(int d) { this.d = d; }
}
//// patched
        this.c = other.c;
        this.d = other.d;

//// sample: clean: an inherited getter, and what an inherited helper calls
class Base {
    private final int size = Integer.parseInt("1");
    public int size() { return size; }
    protected final void prepare() { check(); }
    public void check() { }
}
public class Sized extends Base {
    public Sized() {
        System.out.println(size());
        prepare();
    }
}

//// sample: clean: clone hands the finished original to a copy constructor, or asks for its entries
import java.util.*;
public class Shelf implements Cloneable {
    private final Map<String, String> books = new HashMap<>();
    private Shelf(Shelf other) { books.putAll(other.contents()); }
    public Shelf() { }
    @Override public Shelf clone() { return entrySet().isEmpty() ? new Shelf() : new Shelf(this); }
    public Map<String, String> contents() { return new HashMap<>(books); }
    public Set<Map.Entry<String, String>> entrySet() { return books.entrySet(); }
}

//// sample: only a package that the module exports is open to others
//// java: none
//// file: src/module-info.java
module shop {
    // exports shop.internal;
    exports shop.api;
    exports shop.internal.spi to shop.plugins;
}
//// file: src/shop/api/Cart.java
package shop.api;
public class Cart {
    public Cart() { clear(); } //! note patch
    public void clear() { }
}
//// file: src/shop/internal/Ledger.java
package shop.internal;
public class Ledger {
    public Ledger() { clear(); }
    public void clear() { }
}
//// file: src/shop/internal/spi/Till.java
package shop.internal.spi;
public class Till {
    public Till() { clear(); } //! note patch
    public void clear() { }
}

//// sample: clean: clone fills a copy that it has constructed
public class Note {
    private String text;
    @Override public Note clone() {
        Note copy = new Note();
        copyTo(copy);
        return copy;
    }
    protected void copyTo(Note copy) { copy.text = text; }
}

//// sample: clean: a registry that keeps the object calls it back, which is one cause with the escape
//// file: Radio.java
public class Radio {
    public Radio() { Stations.register(this); }
    public String band() { return "FM"; }
}
//// file: Stations.java
import java.util.*;
class Stations {
    static final Map<String, Radio> BY_BAND = new HashMap<>();
    static void register(Radio radio) { BY_BAND.put(radio.band(), radio); }
}

//// sample: clean: a class configures itself through a superclass from another build module
//// file: core/src/main/java/Container.java
public class Container {
    private int port;
    public void expose(int port) { this.port = port; }
}
//// file: web/src/main/java/WebContainer.java
public class WebContainer extends Container {
    public WebContainer() { expose(80); }
}

//// sample: clean: many subclasses inherit the method, and none overrides it
//// file: Protocol.java
public abstract class Protocol {
    private int port;
    protected void listen(int port) { this.port = port; }
}
class P1 extends Protocol { } class P2 extends Protocol { } class P3 extends Protocol { }
class P4 extends Protocol { } class P5 extends Protocol { } class P6 extends Protocol { }
class P7 extends Protocol { } class P8 extends Protocol { } class P9 extends Protocol { }
//// file: Http.java
public class Http extends Protocol {
    public Http() { listen(80); }
}

//// sample: an abstract method whose overrides are all out of sight
public abstract class Codec {
    protected final int width;
    protected Codec() { width = width(); } //! warning
    protected abstract int width();
}

//// sample: an override that readObject calls uses its own field
import java.io.*;
class Index implements Serializable {
    private void readObject(ObjectInputStream in) throws IOException, ClassNotFoundException {
        in.defaultReadObject();
        rebuild(); //! warning
    }
    void rebuild() { }
}
class NamedIndex extends Index {
    private String name = "all";
    @Override void rebuild() { System.out.println(name.length()); }
}

//// sample: clone asks the finished original through a cast
interface Tinted { int tint(); }

class Part implements Cloneable, Tinted {
    int copied;

    public int tint() { return 0; }

    @Override public Part clone() throws CloneNotSupportedException {
        Part copy = (Part) super.clone();
        copy.copied = ((Tinted) this).tint();
        return copy;
    }
}

class Fin extends Part {
    int own = 1;

    @Override public int tint() { return own; }
}
