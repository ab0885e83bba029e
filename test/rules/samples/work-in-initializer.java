//// sample: files, the network and a database
import java.io.*;
import java.net.*;
import java.sql.*;
import java.util.*;
class Worker {
    Worker(File file) throws IOException { new Scanner(file).close(); } //! note
    Worker(String host, int port) throws IOException { new Socket(host, port).close(); } //! note
    Worker(URI uri) throws IOException { uri.toURL().openStream().close(); } //! note
    Worker(String url) throws SQLException { DriverManager.getConnection(url).close(); } //! note
    Worker(javax.sql.DataSource source) throws SQLException { source.getConnection().close(); } //! note
}
//// sample: a static initializer, through a helper
import java.io.*;
class Words {
    static final int FIRST = load(); //! note
    private static int load() {
        try (Reader in = new FileReader("words")) { return in.read(); } catch (IOException e) { return 0; }
    }
}
//// sample: names of files touch nothing
import java.io.File;
import java.nio.file.*;
class Place {
    static final Path HOME = Paths.get("home");
    final File file;
    Place(String name) { file = new File(name); }
}
//// sample: wrapping what was passed in
import java.io.*;
import java.util.Scanner;
class Input {
    Input(InputStream in, String text) { new Scanner(in); new Scanner(text); new PrintWriter(System.out); }
}
//// sample: a stored lambda, an unconnected socket and a method
import java.nio.file.*;
class Later {
    final java.util.concurrent.Callable<String> text = () -> Files.readString(Path.of("a"));
    final java.net.Socket socket = new java.net.Socket();
    String read() throws Exception { return Files.readString(Path.of("a")); }
}
//// sample: a class of the same name
class Socket { Socket(int pins) {} }
class Board { final Socket socket = new Socket(4); }
