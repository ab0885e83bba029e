//// sample: a lock and a cache set during construction
//// prints: throws NullPointerException
import java.io.*;
import java.util.*;
class Main implements Serializable {
    private final transient Object lock = new Object(); //! warning patch
    private transient Map<String, String> cache; //! warning
    Main() { prepare(); }
    private void prepare() { cache = new HashMap<>(); }
    void touch() { synchronized (lock) { } }
    String find(String key) { return lookUp(key); }
    private String lookUp(String key) { return cache.get(key); }
    public static void main(String[] args) throws Exception {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        new ObjectOutputStream(bytes).writeObject(new Main());
        ((Main) new ObjectInputStream(new ByteArrayInputStream(bytes.toByteArray())).readObject()).find("a");
    }
}

//// sample: a helper is handed the field, in an inherited serializable class
class Saved implements java.io.Serializable { }
class Draft extends Saved {
    private transient StringBuilder text = new StringBuilder(); //! warning patch
    int size() { return lengthOf(text); }
    private static int lengthOf(CharSequence chars) { return chars.length(); }
}

//// sample: readObject restores one field and forgets the other
import java.io.*;
class Draft implements Serializable {
    private transient StringBuilder text = new StringBuilder();
    private transient StringBuilder notes = new StringBuilder(); //! warning patch
    int size() { return text.length() + notes.length(); }
    private void readObject(ObjectInputStream in) { text = new StringBuilder(); }
}

//// sample: readObject shares the constructor's helper
import java.io.*;
class Draft implements Serializable {
    private transient StringBuilder text;
    Draft() { prepare(); }
    private void prepare() { text = new StringBuilder(); }
    int size() { return text.length(); }
    private void readObject(ObjectInputStream in) { prepare(); }
}

//// sample: readResolve makes a new object
class Draft implements java.io.Serializable {
    private final transient StringBuilder text = new StringBuilder();
    int size() { return text.length(); }
    private Object readResolve() { return new Draft(); }
}

//// sample: lazy initialization
class Draft implements java.io.Serializable {
    private transient StringBuilder text = new StringBuilder();
    private StringBuilder text() {
        if (text == null) text = new StringBuilder();
        return text;
    }
    int size() { return text().length(); }
}

//// sample: the use is checked
class Draft implements java.io.Serializable {
    private final transient StringBuilder text = new StringBuilder();
    int size() { return text == null ? 0 : text.length(); }
}

//// sample: the class is not serializable
class Draft {
    private final transient StringBuilder text = new StringBuilder();
    int size() { return text.length(); }
}

//// sample: an Externalizable class runs its constructor
import java.io.*;
public class Draft implements Externalizable {
    private final transient StringBuilder text = new StringBuilder();
    int size() { return text.length(); }
    public void writeExternal(ObjectOutput out) { }
    public void readExternal(ObjectInput in) { }
}

//// sample: only the constructor uses it
class Draft implements java.io.Serializable {
    private final transient StringBuilder text = new StringBuilder();
    private final int size;
    Draft() { size = text.length(); }
}

//// sample: a test of another transient field
class Upload implements java.io.Serializable {
    private transient boolean isLive = true;
    private final transient StringBuilder log = new StringBuilder();
    int size() { return isLive ? log.length() : 0; }
}

//// sample: a factory builds the object anew
class Upload implements java.io.Serializable {
    private final transient StringBuilder log = new StringBuilder();
    static Upload deserialize(Upload stored) { return new Upload(); }
    int size() { return log.length(); }
}

//// sample: a visible helper that only the constructor calls, and a use in a lambda
import java.util.*;
class Inbox implements java.io.Serializable {
    private transient List<String> unread; //! warning
    Inbox() { init(); }
    final void init() { unread = new ArrayList<>(); }
    void addAll(List<String> mails) { mails.forEach(mail -> unread.add(mail)); }
}

//// sample: a setter that the constructor calls too
class Draft implements java.io.Serializable {
    private transient StringBuilder text;
    Draft() { setText(new StringBuilder()); }
    final void setText(StringBuilder text) { this.text = text; }
    int size() { return text.length(); }
}

//// sample: Lombok writes a setter
class Draft implements java.io.Serializable {
    @lombok.Setter private transient StringBuilder text = new StringBuilder();
    int size() { return text.length(); }
}

//// sample: an enum's constants are never read back field by field
import java.io.Serializable;
import java.util.*;

enum Registry implements Serializable {
    INSTANCE;

    private final transient List<String> names = new ArrayList<>();

    void add(String name) { names.add(name); }
}

//// sample: readObject restores a neighbour, and forgets a setting
import java.io.*;
class Pen implements Serializable {
    private transient Object shape = "dot";
    private transient Object colour = "red"; //! warning
    void setColour(Object colour) { this.colour = colour; }
    void draw(java.util.List<Object> page) { page.add(shape); page.add(colour); }
    private void readObject(ObjectInputStream in) { shape = "dot"; }
}

//// sample: a readObject that no stream calls
//// prints: null
import java.io.*;
class Main implements Serializable {
    private transient String state = "new";
    void readObject(ObjectInputStream in) { state = "read"; } //! warning
    public static void main(String[] args) throws Exception {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        new ObjectOutputStream(bytes).writeObject(new Main());
        System.out.println(((Main) new ObjectInputStream(new ByteArrayInputStream(bytes.toByteArray())).readObject()).state);
    }
}
class Group implements Externalizable {
    private transient StringBuilder log;
    public Group() { }
    int size() { return log.length(); }
    private void readObject(ObjectInputStream in) { log = new StringBuilder(); } //! warning
    public void writeExternal(ObjectOutput out) { }
    public void readExternal(ObjectInput in) { }
}
